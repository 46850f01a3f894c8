"""Grid references: UTM, MGRS (UTMREF) and plus codes."""

import re
from functools import lru_cache

from mgrs import MGRS
from mgrs.core import MGRSError
from openlocationcode import openlocationcode
from pyproj import Proj

from geo.geometry.values import Point
from inputs.refusal import Refusal

_ZONE = r"(?P<zone>[1-5]\d|60|0?[1-9]) ?(?P<band>[C-HJ-NP-X])"
_NAME = r"(?:\b(?:utm(?:ref)?|mgrs|plus ?code)\b:? ?)?"
_CODE = "[23456789CFGHJMPQRVWX]"
UTM = re.compile(
    rf"{_NAME}(?:zone )?\b(?:{_ZONE}[ ,]*|(?P<bare_zone>3[1-4])[ ,]+)?"
    rf"(?:[EOR]:? ?)?0?(?P<east>[1-8]\d{{5}})(?:[.,]\d+)?"
    r"(?: ?m? ?[EO]\b)?[ ,/]+(?:[NH]:? ?)?(?P<north>\d{7})(?:[.,]\d+)?(?: ?m? ?N)?\b",
    re.IGNORECASE,
)
MILITARY = re.compile(
    rf"{_NAME}\b{_ZONE} ?(?P<square>[A-HJ-NP-Z]{{2}}) ?(?P<digits>\d{{3,5}} ?\d{{3,5}})\b", re.IGNORECASE
)
PLUS_CODE = re.compile(rf"{_NAME}(?<!\w)(?P<code>(?:{_CODE}{{2}}){{2,4}}\+{_CODE}{{2,3}})\b", re.IGNORECASE)


def from_utm(found: re.Match[str], near: Point) -> Point:
    zone = int(found["zone"] or found["bare_zone"] or (near.lon + 180) // 6 + 1)
    is_south = (found["band"] or "N").upper() < "N"
    lon, lat = _projection(zone, is_south)(int(found["east"]), int(found["north"]), inverse=True)
    return Point(lat, lon)


def from_military(found: re.Match[str]) -> Point:
    reference = "".join(found.group("zone", "band", "square", "digits")).replace(" ", "").upper()
    try:
        return Point(*MGRS().toLatLon(reference))
    except (MGRSError, RuntimeWarning):
        raise Refusal(f"„{reference}“ ist keine gültige UTMREF-Angabe.") from None


def from_plus_code(found: re.Match[str], near: Point) -> Point:
    """A short code repeats every degree, and means the spot nearest to the village that is said with it."""
    try:
        area = openlocationcode.decode(
            openlocationcode.recoverNearest(found["code"].upper(), near.lat, near.lon)
        )
    except ValueError:
        raise Refusal(f"„{found['code']}“ ist kein gültiger Plus Code.") from None
    return Point(area.latitudeCenter, area.longitudeCenter)


@lru_cache(8)
def _projection(zone: int, is_south: bool) -> Proj:
    return Proj(proj="utm", zone=zone, south=is_south, ellps="WGS84")
