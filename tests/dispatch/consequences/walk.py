"""A walk through the valley: one move after another, each followed by all checks."""

import logging
from logging.handlers import BufferingHandler

from django.db import transaction

from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.consequences.comparing import consequences
from dispatch.deadlines import reviewing
from dispatch.incidents.loading import load_picture
from dispatch.models import Incident
from inputs.refusal import Refusal
from sirens.sender.delivery import deliver, deliver_messages, raise_overdue
from tests.dispatch.conftest import A_TUESDAY_MORNING
from tests.dispatch.consequences.checks import CHECKS
from tests.dispatch.consequences.memory import Memory
from tests.dispatch.consequences.records import Records
from tests.dispatch.consequences.step import NotNow, Step


class Walk:
    """A context, after which the database is as it was."""

    def __init__(self, valley):
        self.valley, self.told = valley, []
        self._faults, self._undone = BufferingHandler(capacity=1000), transaction.atomic()
        self._faults.setLevel(logging.ERROR)

    def __enter__(self):
        self._undone.__enter__()
        logging.getLogger().addHandler(self._faults)
        reviewing._seen.clear()
        self.valley.clock.move_to(A_TUESDAY_MORNING, tick=False)
        self.memory, self.records = Memory(current_fleet().book), Records()
        return self

    def __exit__(self, *exception):
        logging.getLogger().removeHandler(self._faults)
        transaction.set_rollback(True)
        self._undone.__exit__(None, None, None)

    def take(self, move, seed):
        """Says whether the move was possible."""
        step = Step(move.__name__, seed, self.valley, self.memory.book, self.records)
        self.told.append(step.words)
        try:
            move(step)
        except NotNow:
            self.told.pop()
            return False
        except Refusal as refusal:
            step.words.append(f"refused: {refusal}")
        # Now and then the next move comes before the radio has had its turn.
        if not step.sometimes(0.1, "not yet delivered"):
            deliver_messages()
            deliver()
            raise_overdue()
        self.records = step.after = Records()
        faults = [f"{record.getMessage()}: {record.exc_info}" for record in self._faults.buffer]
        assert not faults, f"an internal fault was logged: {faults}"
        self.memory.learn(step)
        for check in CHECKS:
            check(step, self.memory)
        self._nothing_more_follows(step)
        return True

    @property
    def story(self):
        return "\n".join(f"{number}. {', '.join(words)}" for number, words in enumerate(self.told, 1))

    def _nothing_more_follows(self, step):
        """The one check that does ask the mechanism."""
        running = {incident.id for incident in (*step.before.open, *step.after.open)}
        for incident in Incident.objects.filter(pk__in=running):
            effects = consequences(load_picture(incident, current_fleet()))
            left = {name: value for name, value in vars(effects).items() if value}
            assert not left, f"a second comparison finds {list(left)} in {incident.pk}: {left}"
