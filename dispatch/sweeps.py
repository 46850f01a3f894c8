from dispatch.archive.retention import blank_old_callers
from dispatch.deadlines.reviewing import review_incidents
from dispatch.deadlines.watchdog import fire_due_deadlines
from dispatch.incidents.answering import press_overdue_tasks

STEPS = [fire_due_deadlines, press_overdue_tasks, review_incidents]
CHORES = [blank_old_callers]
