"""Invented names that sound Austrian."""

from collections.abc import Iterator
from itertools import count, product
from random import Random

from demo.fixture import read_fixture


def words(kind: str) -> list[str]:
    return read_fixture("words")[kind]


def street_names(random: Random) -> Iterator[str]:
    """No name twice. The common ones come first, so that most villages have a Kirchengasse."""
    common = sorted(enumerate(words("streets")), key=lambda entry: entry[0] + random.uniform(0, 22))
    yield from (name for _, name in common)
    rare = [stem + ending for stem, ending in product(words("street_stems"), ("gasse", "weg", "straße"))]
    rare += [f"{patron}-{random.choice(('Gasse', 'Straße'))}" for patron in words("street_patrons")]
    yield from random.sample(rare, len(rare))
    yield from (f"Siedlungsweg {_letters(number)}" for number in count())


def village_names(random: Random) -> Iterator[str]:
    """No name twice. Once the plain ones are used up, they come again with a river."""
    parts = product(words("village_prefixes"), words("village_stems"), words("village_endings"))
    plain = sorted({"".join(part).capitalize() for part in parts})
    yield from random.sample(plain, len(plain))
    for river in words("rivers"):
        yield from (f"{name} an der {river}" for name in random.sample(plain, len(plain)))


def short_name(village: str) -> str:
    """As people say it: Sankt Andrä, without "am Zicksee"."""
    for joint in (" im ", " am ", " an ", " bei ", " in "):
        village = village.partition(joint)[0]
    return village


def road_to(village: str) -> str:
    name = short_name(village)
    return f"{name.removesuffix('e')}er Straße"


def person_name(random: Random) -> tuple[str, str]:
    return random.choice(words("first_names")), random.choice(words("last_names"))


def _letters(number: int) -> str:
    return (_letters(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def phone_number(random: Random) -> str:
    """From a German range that is kept for films ("Drama Numbers") and never assigned."""
    return f"+49 171 39200{random.randrange(100):02}"
