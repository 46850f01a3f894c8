"""The control centre's side of what happens at a station, be it simulated or behind a gateway."""

from django.utils import timezone

from alarmordnung.rulebooks.signals import SIREN
from live.push import CONSOLE, announce
from sirens.device.messages import Event
from sirens.models import Endpoint, Exercise, StationEvent, Transmission
from sirens.outbox.attempts import settle
from sirens.outbox.reports import Fault, Finished, LocalAlarm, Manned, pass_up


def take_event(event: Event) -> None:
    """Call inside `exclusive()`. An event that comes again changes nothing."""
    if StationEvent.objects.filter(key=event.key).exists():
        return
    logged = StationEvent.objects.create(
        brigade_id=event.endpoint,
        at=min(event.at, timezone.now()),
        in_exercise=_is_announced(event),
        **event.model_dump(include={"key", "kind", "signal", "source", "text"}),
    )
    if event.kind == "manned":
        _take_press(event)
    elif event.kind == "finished" and event.incident is not None:
        if Transmission.objects.filter(brigade_id=event.endpoint, incident_id=event.incident).exists():
            pass_up(Finished(event.endpoint, event.incident))
    elif event.kind == "triggered" and event.signal == SIREN and not logged.in_exercise:
        pass_up(LocalAlarm(event.endpoint, event.source, event.text))
    elif event.kind in ("fault", "fault_cleared"):
        _take_fault(event)
    announce(CONSOLE)


def _take_press(event: Event) -> None:
    answered = list(
        Transmission.objects.filter(
            key__in=event.answered_keys, brigade_id=event.endpoint, channel=Transmission.Channel.RADIO
        ).order_by("id")
    )
    # The press proves that these arrived, even if their confirmations were lost.
    settle(answered, Transmission.State.CONFIRMED)
    latest = {row.incident_id: row.pk for row in answered if row.incident_id is not None}
    pass_up(Manned(event.endpoint, tuple(latest), latest))


def _take_fault(event: Event) -> None:
    cleared, text = event.kind == "fault_cleared", event.text or "Störung ohne nähere Angabe"
    Endpoint.objects.update_or_create(brigade_id=event.endpoint, defaults={"fault": "" if cleared else text})
    pass_up(Fault(event.endpoint, text, cleared))


def _is_announced(event: Event) -> bool:
    """Anybody may press the Brandmeldetaster, so that is never taken for an exercise."""
    if (event.kind, event.source) != ("triggered", "panel"):
        return False
    running = Exercise.objects.filter(brigade_id=event.endpoint, since__lte=event.at, until__gt=event.at)
    return any(event.signal in exercise.signals for exercise in running)
