from dispatch.archive.retention import blank_old_callers
from dispatch.incidents.answering import press_overdue_tasks
from dispatch.incidents.reviewing import review_incidents
from dispatch.watchdog import fire_due_deadlines

STEPS = [fire_due_deadlines, press_overdue_tasks, review_incidents]
CHORES = [blank_old_callers]
