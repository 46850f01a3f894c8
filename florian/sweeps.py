from florian.background.sweeping import Job
from florian.setup.jobs import end_abandoned_jobs

STEPS: list[Job] = []
CHORES = [end_abandoned_jobs]
