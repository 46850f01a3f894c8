"""Some weeks of closed incidents, so that the archive and the charts have something to show."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta, tzinfo
from random import Random
from unittest.mock import patch

from django.conf import settings
from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from demo.answering import stays_silent
from demo.story.incident_life import DISPATCHER, Emergency, see_through, take_call, unreported, work_off_tasks
from demo.story.stage import Script, perform
from dispatch.deadlines.watchdog import fire_due_deadlines
from dispatch.incidents.reporting import record_report
from dispatch.models import Deployment, Incident
from geo.datasets.mapdata import Address
from sirens.sender.delivery import deliver, deliver_messages
from sirens.simulation.simulator import press_manned

DAYS = 28
INCIDENTS = 48
# A slow machine gets a shorter history rather than a late start.
MOST_SECONDS = 8
# How often an incident is of a level of this rank.
WEIGHT_OF_RANK = {0: 2, 1: 10, 2: 3}


class Clock:
    """Stands still at `now` for all that asks Django the time."""

    def __init__(self, start: datetime) -> None:
        self.start = self.moment = start

    def now(self, tz: tzinfo | None = None) -> datetime:
        return self.moment

    def set_minute(self, minute: float) -> None:
        self.moment = self.start + timedelta(minutes=minute)


@contextmanager
def weeks_ago() -> Iterator[Clock]:
    """The journal cannot be backdated, so the past is played with the clock turned back, before serving."""
    clock = Clock(timezone.now() - timedelta(days=DAYS + 1))
    with patch.object(timezone, "datetime", clock), patch.object(settings, "REALARM_SECONDS", None):
        yield clock


def play_history(addresses: list[Address], clock: Clock) -> None:
    random, book = Random(0), current_fleet().book
    levels = {level.id: level for level in book.levels if level.proposes}
    keywords = [keyword for keyword in book.keywords if keyword.level in levels]
    weights = [WEIGHT_OF_RANK.get(levels[keyword.level].rank, 1) for keyword in keywords]
    scripts = [
        (
            random.uniform(1, DAYS * 24 * 60),
            _past_incident(Emergency(keyword, random.choice(addresses)), random),
        )
        for keyword in random.choices(keywords, weights, k=INCIDENTS)
    ]
    give_up = time.monotonic() + MOST_SECONDS
    perform([(minute, _unless_late(script, give_up)) for minute, script in scripts], clock.set_minute)
    _transmit()


def _unless_late(script: Script, give_up: float) -> Script:
    if time.monotonic() < give_up:
        yield from script


def _past_incident(emergency: Emergency, random: Random) -> Script:
    incident = take_call(emergency, random)
    _transmit()
    yield 0.5
    work_off_tasks(incident)
    yield from _answers(incident, random)
    if unreported(incident):
        yield _minutes_to_deadline(incident)
        fire_due_deadlines()
        _transmit()
        for deployment in unreported(incident):
            yield random.uniform(1, 2)
            record_report(incident.pk, deployment.brigade_id, Deployment.Via.PHONE, DISPATCHER)
    yield from see_through(incident, random)


def _answers(incident: Incident, random: Random) -> Script:
    """All within the shortest deadline that a rule book has."""
    answering = [deployment for deployment in unreported(incident) if not stays_silent(deployment.brigade_id)]
    yield random.uniform(1, 2.4)
    for deployment in answering:
        yield random.uniform(0.2, 2) / len(answering)
        press_manned(deployment.brigade_id)


def _minutes_to_deadline(incident: Incident) -> float:
    allowed = current_fleet().book.procedure.realarm_seconds
    return max(0, allowed + 0.5 - (timezone.now() - incident.opened_at).total_seconds()) / 60


def _transmit() -> None:
    deliver_messages()
    deliver()
