"""The turn restrictions that hold for a fire engine."""

from typing import Any

from geo.datasets.mapdata import TurnRestriction
from geo.osm.obstacles import Tags

_KEYS = (
    "restriction:emergency",
    "restriction:hgv",
    "restriction:motor_vehicle",
    "restriction:motorcar",
    "restriction",
)
_EXEMPT = {"emergency", "hgv", "motor_vehicle"}


def restrictions_in(relation: Any, tags: Tags) -> list[TurnRestriction]:
    """Only those at a node, and none that holds just at certain times."""
    kind = next((tags[key] for key in _KEYS if key in tags), "").partition("_")[0]
    exempt = {name.strip() for name in tags.get("except", "").split(";")}
    if kind not in ("no", "only") or exempt & _EXEMPT or tags.keys() & {"hour_on", "day_on"}:
        return []
    members = [(member.role, member.type, member.ref) for member in relation.members]
    vias = [(type_, ref) for role, type_, ref in members if role == "via"]
    if len(vias) != 1 or vias[0][0] != "n":
        return []
    froms, tos = ([ref for *what, ref in members if what == [role, "w"]] for role in ("from", "to"))
    return [TurnRestriction(from_, vias[0][1], to, kind == "only") for from_ in froms for to in tos]
