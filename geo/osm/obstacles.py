"""What a fire engine physically cannot pass, in words for the dispatcher. The figures are ours."""

import re
from collections.abc import Mapping

Tags = Mapping[str, str]

HEIGHT_METRES, WIDTH_METRES = 3.2, 2.5
# A bridge for this much or less does not bear it.
WEAK_BRIDGE_TONNES = 7.5

# Of each, the first that is mapped counts: what was measured goes before what a sign says.
_HEIGHT_KEYS = ("maxheight:physical", "maxheight:emergency", "maxheight")
_WIDTH_KEYS = ("maxwidth:physical", "width", "maxwidth:emergency", "maxwidth", "est_width")
# On a node, `width` may be that of a sign or a bollard.
_NODE_WIDTH_KEYS = ("maxwidth:physical", "opening", "maxwidth:emergency", "maxwidth")
_WEIGHT_KEYS = ("maxweight", "maxweight:hgv", "maxweightrating", "maxweightrating:hgv", "maxaxleload")
_DIRECTIONS = ("", ":forward", ":backward")
NODE_KEYS = (*_HEIGHT_KEYS, *_NODE_WIDTH_KEYS, *_WEIGHT_KEYS, "maxweight:physical")

_METRES = {"": 1, "m": 1, "meter": 1, "cm": 0.01, "ft": 0.3048}
_TONNES = {"": 1, "t": 1, "to": 1, "kg": 0.001, "st": 0.907, "lbs": 0.000454}
_AMOUNT = re.compile(r"(\d{1,6}(?:\.\d{1,6})?) ?([a-z]*)")
_FEET = re.compile(r"(\d{1,3})' ?(?:(\d{1,2})\")?")
_BARRIERS = {
    "bollard": "Poller",
    "wall": "Mauer",
    "retaining_wall": "Mauer",
    "fence": "Zaun",
    "hedge": "Hecke",
    "ditch": "Graben",
    "debris": "Geröll",
    "log": "Baumstamm",
    "block": "Steinblock",
    "jersey_barrier": "Betonleitwand",
    "guard_rail": "Leitschiene",
    "cycle_barrier": "Umlaufsperre",
    "turnstile": "Drehkreuz",
    "height_restrictor": "Höhenbegrenzung",
    "gate": "Tor",
    "lift_gate": "Schranken",
}


def on_way(tags: Tags) -> str:
    """Empty if the engine gets through."""
    if tags.get("impassable") == "yes" or tags.get("smoothness") == "impassable":
        return "unbefahrbarer Weg"
    return _too_low(tags) or _too_narrow(tags, _WIDTH_KEYS) or too_weak(tags, is_bridge(tags))


def at_node(tags: Tags) -> str:
    """By its measures, whatever kind of barrier it is."""
    is_opening = "gate" in tags.get("barrier", "") or tags.get("barrier") == "entrance"
    keys = (*_NODE_WIDTH_KEYS, "width") if is_opening else _NODE_WIDTH_KEYS
    return _too_low(tags) or _too_narrow(tags, keys) or too_weak(tags, is_bridge(tags))


def barrier_in_words(tags: Tags) -> str:
    return _BARRIERS.get(tags["barrier"], "Sperre")


def is_bridge(tags: Tags) -> bool:
    return tags.get("bridge", "no") != "no"


def states_height(tags: Tags) -> bool:
    return _first(tags, _HEIGHT_KEYS, _METRES) is not None


def too_weak(tags: Tags, on_bridge: bool) -> str:
    """Off a bridge a weight limit only keeps lorries out. So it does on one that exempts some of them."""
    limits = [_first(tags, ("maxweight:physical",), _TONNES)]
    if on_bridge and limits[0] is None and not _exempts_some(tags):
        limits = [_first(tags, (key,), _TONNES) for key in _WEIGHT_KEYS]
    least = min(filter(None, limits), default=float("inf"))
    if least > WEAK_BRIDGE_TONNES:
        return ""
    return f"{'Brücke' if on_bridge else 'Tragkraft'} bis {_german(least)} t"


def _exempts_some(tags: Tags) -> bool:
    stated = (tags.get(f"maxweight:{who}", "") for who in ("emergency", "destination", "bus", "conditional"))
    return any(text.startswith("none") for text in stated)


def _too_low(tags: Tags) -> str:
    metres = _first(tags, _HEIGHT_KEYS, _METRES)
    return f"Durchfahrtshöhe {_german(metres)} m" if metres and metres < HEIGHT_METRES else ""


def _too_narrow(tags: Tags, keys: tuple[str, ...]) -> str:
    metres = _first(tags, keys, _METRES)
    return f"Durchfahrtsbreite {_german(metres)} m" if metres and metres < WIDTH_METRES else ""


def _first(tags: Tags, keys: tuple[str, ...], units: Mapping[str, float]) -> float | None:
    """Of several values of one key, such as one for each direction, the least."""
    for key in keys:
        stated = [part for way in _DIRECTIONS if key + way in tags for part in tags[key + way].split(";")]
        if amounts := [amount for text in stated if (amount := _amount(text, units))]:
            return min(amounts)
    return None


def _amount(text: str, units: Mapping[str, float]) -> float:
    """0 for what is no measure."""
    text = text.strip().lower().replace(",", ".")
    if text == "none":
        return float("inf")
    if feet := _FEET.fullmatch(text):
        return (int(feet[1]) + int(feet[2] or 0) / 12) * units.get("ft", 0)
    found = _AMOUNT.fullmatch(text)
    return round(float(found[1]) * units.get(found[2], 0), 3) if found else 0


def _german(number: float) -> str:
    return f"{round(number, 2):g}".replace(".", ",")
