from dispatch.archive.retention import blank_old_callers
from dispatch.incidents.answering import press_overdue_tasks
from dispatch.watchdog import fire_due_deadlines

STEPS = [fire_due_deadlines, press_overdue_tasks]
CHORES = [blank_old_callers]
