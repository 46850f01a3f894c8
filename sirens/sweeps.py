from sirens.privacy.retention import blank_old_local_texts
from sirens.saturday_test.schedule import run_saturday_test
from sirens.sender.delivery import deliver, deliver_messages, raise_overdue

# Enough for all of Burgenland at once, and short enough to keep the deadlines of the same sweep on time.
BATCHES_A_SWEEP = 7


def deliver_some() -> None:
    deliver(BATCHES_A_SWEEP)


# Messages come first, so that the siren for an SMS that cannot be sent sounds in the same sweep.
STEPS = [deliver_messages, run_saturday_test, deliver_some, raise_overdue]
CHORES = [blank_old_local_texts]
