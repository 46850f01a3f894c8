"""The steps that these tests take again and again."""

import json

from alarmordnung.in_effect.rulebook_choice import choose_rulebook
from alarmordnung.models import Brigade
from alarmordnung.rulebooks.files import DEFAULT_ID, shipped_text
from geo.geometry.values import Point
from live.locking import exclusive
from sirens import sweeps
from sirens.outbox.sending import send_alarm, withdraw
from sirens.outbox.states import activations
from sirens.text.alarm_text import AlarmText


def make_brigade(name, **fields):
    return Brigade.objects.create(name=name, **{"district": "ND", "lat": 47.8, "lon": 16.52} | fields)


def alarm(brigade, *signals, incident=1, keyword="Zimmerbrand"):
    text = AlarmText(brigade.name, "", "B2", keyword, "A-Dorf", "Dorfstraße", "1")
    with exclusive():
        return send_alarm(brigade.pk, signals, text, incident_id=incident, point=Point(47.6, 16.5))


def close(incident=1):
    with exclusive():
        withdraw(incident)


def change_procedure(**values):
    """The default rule book, with these keys of its procedure."""
    kept = [line for line in shipped_text(DEFAULT_ID).splitlines() if line.split(" =")[0] not in values]
    added = [f"{key} = {json.dumps(value)}" for key, value in values.items()]
    choose_rulebook("Test", "own", "\n".join(kept).replace("[procedure]", "\n".join(["[procedure]", *added])))


def sweep():
    for step in sweeps.STEPS:
        step()


def sweep_for(clock, seconds):
    sweep()
    for _ in range(seconds):
        clock.shift(1)
        sweep()


def sounded():
    return [activation.signal for activation in activations()]


def of_kind(kind, reports):
    return [report for report in reports if isinstance(report, kind)]
