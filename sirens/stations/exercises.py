"""Announcing that an SSES will be used for an exercise (DA sections 2 and 12)."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from accounts.audit_log import audit
from inputs.refusal import Refusal
from live.push import announce
from sirens.device.sounds import SOUNDS
from sirens.models import Exercise
from sirens.outbox.endpoints import procedure
from sirens.outbox.topics import panel_topic

# While it runs, Feuer from the panel opens no incident. So it must not be left on for days (ours).
LONGEST_HOURS = 6


@transaction.atomic
def announce_exercise(exercise: Exercise) -> None:
    """`exercise` is unsaved. It counts from now at the earliest: nothing is announced afterwards."""
    exercise.since = max(exercise.since, timezone.now())
    if exercise.until <= exercise.since:
        raise Refusal("Das Ende muss nach dem Beginn und in der Zukunft liegen.")
    if exercise.since > timezone.now() + timedelta(days=366):
        raise Refusal("Eine Übung lässt sich höchstens ein Jahr im Voraus anmelden.")
    if exercise.until - exercise.since > timedelta(hours=LONGEST_HOURS):
        raise Refusal(f"Eine Anmeldung gilt höchstens {LONGEST_HOURS} Stunden.")
    sounds_siren = any(SOUNDS[signal].tones for signal in exercise.signals)
    if sounds_siren and not (exercise.authority or procedure().exercise_alarms):
        raise Refusal("Ein Sirenensignal zur Übung gibt es nur auf Anordnung. Bitte die Behörde angeben.")
    exercise.save()
    _log(exercise.announced_by, "Übung an der SSES angemeldet", exercise)


@transaction.atomic
def cancel_exercise(exercise: Exercise, actor: object) -> None:
    _log(actor, "Übung an der SSES abgemeldet", exercise)
    exercise.delete()


def _log(actor: object, action: str, exercise: Exercise) -> None:
    since, until = timezone.localtime(exercise.since), timezone.localtime(exercise.until)
    facts = [
        f"{since:%d.%m.%Y %H:%M} bis {until:%H:%M}",
        *exercise.signals,
        exercise.authority,
        exercise.note,
    ]
    audit.record(actor, action, exercise.brigade, ", ".join(filter(None, facts)))
    announce(panel_topic(exercise.brigade_id))
