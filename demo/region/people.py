"""Invented functionaries for every role that the rule book calls."""

from random import Random

from alarmordnung.functionaries.contacts import COMMANDER, RADIO_WARDEN, roles_of
from alarmordnung.rulebooks.rulebook import RuleBook
from demo import names
from demo.region.stations import Station

Person = dict[str, str]

BRIGADE_RANKS = {
    COMMANDER: "HBI",
    "FKdt-Stv": "OBI",
    "ZKdt": "BM",
    "GrKdt": "LM",
    RADIO_WARDEN: "OLM",
    "BGM": "",
    "Bereitschaftstelefon": "",
}
SECTION_RANKS = {"AFKdt": "ABI"}
DISTRICT_RANKS = {"BFKdt": "OBR", "BFKdt-Stv": "BR", "BFI": "BR", "BPR": "ABI", "BRef": "ABI"}
STATE_RANKS = {"LFKdt": "LBD", "LFKdt-Stv": "LBDS", "SGL": "BR", "SV-LFKdo": "BR"}


def brigade_people(book: RuleBook, random: Random) -> list[Person]:
    return [_person(role, BRIGADE_RANKS[role], random) for role in roles_of(book) if role in BRIGADE_RANKS]


def wider_people(stations: list[Station], book: RuleBook, random: Random) -> list[Person]:
    """A role that is not listed above is an office, such as the police."""
    districts = sorted({station.district for station in stations})
    sections = sorted({(station.district, station.section) for station in stations})
    people = []
    for role in roles_of(book):
        if role in SECTION_RANKS:
            people += [_person(role, SECTION_RANKS[role], random, district=d, section=s) for d, s in sections]
        elif role in DISTRICT_RANKS:
            people += [_person(role, DISTRICT_RANKS[role], random, district=d) for d in districts]
        elif role in STATE_RANKS:
            people.append(_person(role, STATE_RANKS[role], random))
        elif role not in BRIGADE_RANKS:
            people.append({"role": role, "name": "Journaldienst", "phone": names.phone_number(random)})
    return people


def alarm_list(random: Random) -> dict[str, list[Person]]:
    roles = ("Leitung", "Stellvertretung", "Bereitschaft")
    return {"people": [{"role": role, **_reachable(random)} for role in roles]}


def _person(role: str, rank: str, random: Random, **scope: str) -> Person:
    return {"role": role, "rank": rank, **_reachable(random), **scope}


def _reachable(random: Random) -> Person:
    return {"name": " ".join(names.person_name(random)), "phone": names.phone_number(random)}
