"""A night like Burgenland's worst of 2014: 342 incidents under a front that crosses the land."""

import time
from random import Random

from django.db import connection

from alarmordnung.caller_words.keywords import suggest
from alarmordnung.in_effect.fleet_loading import current_fleet
from demo.answering import pace_seconds
from demo.scenes import addresses_of
from demo.story.incident_life import (
    DISPATCHER,
    LOOK_AGAIN_MINUTES,
    Emergency,
    see_through,
    take_call,
    unreported,
    work_off_tasks,
)
from demo.story.stage import Script, perform
from dispatch.control_room import journal, task_list
from dispatch.control_room.starklast import WHOLE_STATE, switch_starklast
from dispatch.incidents.answering import tick_off
from dispatch.models import Incident
from geo.datasets.mapdata import Address
from geo.datasets.sources import Source
from geo.storage.store import read_source

INCIDENTS = 342
NIGHT_MINUTES = 6 * 60
# The dispatcher turns Starklast on with this call.
STARKLAST_FROM_CALL = 12
ROUND_MINUTES = 5
# Even when the script has fallen behind, the sweep and the visitor get their turn at the database.
LEAST_PAUSE_SECONDS = 0.03
# Hail and gusts strike some villages again and again, and spare their neighbours.
STRICKEN_PLACES = 70
# The night is sped up as the re-alarm delay is: a minute of it takes this share of that delay.
MINUTE_AS_SHARE_OF_DELAY = 1 / 30


def play_storm(words: dict[str, int]) -> None:
    """Blocks until the last incident is closed. Brigades answer through the sweep, as always in the demo."""
    scripts = storm_scripts(words, addresses_of(read_source(Source.MAP)))
    minute_lasts = pace_seconds() * MINUTE_AS_SHARE_OF_DELAY
    began = time.monotonic()

    def wait_until(minute: float) -> None:
        time.sleep(max(LEAST_PAUSE_SECONDS, began + minute * minute_lasts - time.monotonic()))

    try:
        perform(scripts, wait_until)
    finally:
        connection.close()


def storm_scripts(words: dict[str, int], addresses: list[Address]) -> list[tuple[float, Script]]:
    random, book = Random(2014), current_fleet().book
    keywords = [suggest(book, said, False)[0].keyword for said in words]
    emergencies = [
        Emergency(random.choices(keywords, list(words.values()))[0], address)
        for address in _stricken(addresses, random)
    ]
    minutes = sorted(random.triangular(0, NIGHT_MINUTES, NIGHT_MINUTES / 8) for _ in emergencies)
    minutes = [minute - minutes[0] for minute in minutes]
    calls = [
        (minute, _incident(emergency, random)) for minute, emergency in zip(minutes, emergencies, strict=True)
    ]
    busy_from = minutes[STARKLAST_FROM_CALL - 1]
    return [*calls, (busy_from, _supervision(minutes[-1] - busy_from))]


def _stricken(addresses: list[Address], random: Random) -> list[Address]:
    """In the order of the calls: roughly from the south-west to the north-east."""
    places = {address.place for address in random.choices(addresses, k=STRICKEN_PLACES)}
    struck = [address for address in addresses if address.place in places]
    chosen = (
        random.sample(struck, INCIDENTS) if len(struck) >= INCIDENTS else random.choices(struck, k=INCIDENTS)
    )
    chosen.sort(key=lambda address: address.point.lat + address.point.lon)
    return [
        address for _, address in sorted(enumerate(chosen), key=lambda entry: entry[0] + random.gauss(0, 40))
    ]


def _incident(emergency: Emergency, random: Random) -> Script:
    incident = take_call(emergency, random)
    while unreported(incident):
        yield random.uniform(1, 2) * LOOK_AGAIN_MINUTES
        work_off_tasks(incident)
    yield from see_through(incident, random)


def _supervision(minutes_of_calls: float) -> Script:
    """Starklast, and the tasks that belong to no incident, until the night's last incident is closed."""
    switch_starklast(WHOLE_STATE, True, DISPATCHER)
    scripted = Incident.objects.filter(
        state=Incident.State.OPEN, journal__kind=journal.Kind.CALL, journal__actor=DISPATCHER
    )
    while minutes_of_calls > 0 or scripted.exists():
        yield ROUND_MINUTES
        minutes_of_calls -= ROUND_MINUTES
        for task in task_list.open_tasks(incident=None, kind=task_list.Kind.CHECK):
            tick_off(task.pk, DISPATCHER)
    switch_starklast(WHOLE_STATE, False, DISPATCHER)
