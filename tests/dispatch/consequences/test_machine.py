"""Random sequences of all that can happen to incidents, checked from the records after every step.

`MACHINE_WALKS=200 pytest tests/dispatch/consequences -k holds` makes it long.
"""

import os
from contextlib import ExitStack
from random import Random

import pytest
from hypothesis import HealthCheck, Phase, note, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from tests.dispatch.consequences.moves import MOVES, alarm
from tests.dispatch.consequences.regions import LEVELS, region
from tests.dispatch.consequences.walk import Walk

WALKS = int(os.environ.get("MACHINE_WALKS", "5"))
STEPS = 40
SEEDS = st.integers(0, 2**32)


def run_machine(valley, book, walks):
    valley.load(region(book))

    class Machine(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            self.stack = ExitStack()
            self.walk = self.stack.enter_context(Walk(valley))

        @initialize(seed=SEEDS)
        def first_call(self, seed):
            self.seed = seed
            self.walk.take(alarm, f"{book} {seed}")

        @rule(seed=SEEDS)
        def something_happens(self, seed):
            # Hypothesis favours small and repeated values, which would make the same move again and again.
            dice = Random(f"{book} {self.seed} {len(self.walk.told)} {seed}")
            while not self.walk.take(dice.choice(MOVES), dice.random()):
                pass

        def teardown(self):
            note(self.walk.story)
            self.stack.close()

    # Shrinking would take minutes, and the story of a failed walk is short enough to read.
    once = {"phases": [Phase.generate], "report_multiple_bugs": False, "derandomize": True, "deadline": None}
    length = {"max_examples": walks, "stateful_step_count": STEPS}
    run_state_machine_as_test(
        Machine, settings=settings(suppress_health_check=list(HealthCheck), **once, **length)
    )


@pytest.mark.timeout(max(600, 60 * WALKS))
@pytest.mark.parametrize("book", LEVELS)
def test_every_rule_holds_after_every_step(empty_valley, book):
    run_machine(empty_valley, book, WALKS)


def nothing(*arguments):
    return ()


@pytest.mark.parametrize(
    ("rule_of", "switched_off", "finding"),
    [
        ("consequences.duties.for_gaps", nothing, "unseen"),
        ("consequences.duties._news", lambda *told, **how: "", "old address|old news"),
        ("consequences.messages.deadline_start", lambda *facts: None, "nobody waits"),
        ("consequences.messages._carriers", lambda *facts: ("F",), "a correction sounds the siren"),
        ("consequences.messages.named_in_text", nothing, "not named in the text"),
    ],
    ids=["gaps show", "crews are told", "alarms have deadlines", "no siren corrects", "vehicles are named"],
)
def test_the_machine_fails_when_a_rule_is_switched_off(
    empty_valley, monkeypatch, rule_of, switched_off, finding
):
    monkeypatch.setattr(f"dispatch.{rule_of}", switched_off)
    with pytest.raises(AssertionError, match=finding):
        run_machine(empty_valley, "bgld-2023", walks=10)
