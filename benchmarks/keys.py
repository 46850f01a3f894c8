"""How many keys a routine call takes, on the demo's region in FLORIAN_HOME (`florian make_demo`).

The dispatcher types five letters of the street, the number, and the village until the console has chosen the
right house or lists it first. Then Enter, the keyword until it stands first, and Ctrl+Enter as two keys.
"""

import argparse
import os
from collections.abc import Iterator
from random import Random
from statistics import median, quantiles
from typing import Any

import django

STREET_LETTERS = 5
ALARM_KEYS = 2
ROUTINE = (
    *("Zimmerbrand", "Kaminbrand", "Flurbrand", "PKW-Brand", "Ölspur", "Türöffnung"),
    *("Sturmschaden", "Brandmeldealarm", "Fahrzeugbergung", "Tierrettung"),
)


def beginnings(text: str, least: int = 1) -> Iterator[str]:
    return (text[:length] for length in range(least, len(text) + 1))


def keys_for_where(house: Any, fleet: Any) -> int:
    from dispatch.call_taking.scenes import suggest_scenes

    def is_meant(scene: Any) -> bool:
        return bool(scene) and scene.point.metres_to(house.point) < 5

    streets = dict.fromkeys([house.street[:STREET_LETTERS], house.street])
    for start in (f"{street.strip()} {house.number} ".lower().lstrip() for street in streets):
        for typed in beginnings(start + house.place.lower(), len(start)):
            scenes, chosen = suggest_scenes(typed, fleet)
            if is_meant(chosen):
                return len(typed.strip()) + 1
            if chosen is None and scenes and is_meant(scenes[0]):
                # The first Enter marks it.
                return len(typed.strip()) + 2
    return len(typed) + 3


def keys_for_what(words: str, book: Any) -> int:
    from alarmordnung.caller_words.keywords import suggest

    meant = suggest(book, words)[0].keyword.name
    fitting = (
        typed
        for typed in beginnings(words.lower())
        if [s.keyword.name for s in suggest(book, typed)[:1]] == [meant]
    )
    return len(next(fitting))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=200)
    options = parser.parse_args()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "florian.settings")
    django.setup()
    # Their models need Django set up.
    from alarmordnung.in_effect.fleet_loading import current_fleet
    from geo.current_map.atlas import current_atlas
    from geo.geometry.values import Point

    fleet, atlas, dice = current_fleet(), current_atlas(), Random(122)
    points = dice.sample(list(zip(*atlas.address_points(), strict=True)), options.calls)
    houses = filter(None, (atlas.house_at(Point(float(lat), float(lon)), 5) for lat, lon in points))
    what = {words: keys_for_what(words, fleet.book) for words in ROUTINE}
    keys = [keys_for_where(house, fleet) + what[dice.choice(ROUTINE)] + ALARM_KEYS for house in houses]
    within = sum(count <= 25 for count in keys)
    middle, slow = median(keys), quantiles(keys, n=20)[-1]
    print(f"{len(keys)} calls: median {middle:.0f} keys, p95 {slow:.0f}, {within} within 25")


main()
