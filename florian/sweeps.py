from florian.demo.answering import answer_for_brigades
from florian.setup.jobs import end_abandoned_jobs

STEPS = [answer_for_brigades]
CHORES = [end_abandoned_jobs]
