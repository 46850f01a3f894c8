from florian.setup.jobs import end_abandoned_jobs

CHORES = [end_abandoned_jobs]
