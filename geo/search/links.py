"""The point that a map's link is about."""

import re
from urllib.parse import unquote_plus

from inputs.refusal import Refusal

LINK = re.compile(r"(?:https?://|www\.|\bgeo:|\bmaps\.)\S*(?: -?\d{1,3}\.\d+\S*)?", re.IGNORECASE)
_LAT, _LON = r"(?P<lat>-?\d{1,3}\.\d+)", r"(?P<lon>-?\d{1,3}\.\d+)"
_PAIR = rf"{_LAT}[, ]+{_LON}"
_ROUTE = re.compile(r"/dir/|/directions|[?&](?:daddr|destination)=")
# A route is about its end. The greedy `.*` finds the last of several.
_IN_ROUTES = [
    re.compile(pattern)
    for pattern in (
        rf"[?&](?:destination|daddr|to)=(?:[^&]*to:)?{_PAIR}",
        rf"route=[^&#]*;{_PAIR}",
        rf"/dir/(?:[^@?]*/)?{_PAIR}/?(?:/@|/data=|\?|$)",
        rf"/dir/.*!1d{_LON}!2d{_LAT}",
    )
]
# A marker comes before the middle of the view. Google keeps earlier searches' markers ahead of the last.
_IN_VIEWS = [
    re.compile(pattern)
    for pattern in (
        rf".*!3d{_LAT}!4d{_LON}",
        rf"mlat={_LAT}.*?mlon={_LON}",
        rf"[?&](?:q|query|coordinate)=(?:loc:)?{_PAIR}",
        rf"/(?:place|search)/{_PAIR}",
        rf"\blat(?:itude)?={_LAT}.*?\b(?:lon|lng|longitude)={_LON}",
        rf"map=[\d.]+/{_LAT}/{_LON}",
        rf"(?:@|geo:|\bll[=.]|cp=|center=|map=){_LAT}[,~] ?{_LON}",
    )
]


def degrees_in_link(link: str) -> tuple[float, float]:
    link = unquote_plus(link)
    is_route = _ROUTE.search(link)
    for pattern in _IN_ROUTES if is_route else _IN_VIEWS:
        # Without an anchor, a leading `.*` would be tried from each character on.
        if found := (pattern.match if pattern.pattern.startswith(".*") else pattern.search)(link):
            return float(found["lat"]), float(found["lon"])
    if is_route:
        raise Refusal("Der Link zeigt eine Route, nennt aber die Koordinaten ihres Ziels nicht.")
    raise Refusal(
        "Der Link enthält keine Koordinaten. Einen Kurzlink erst öffnen und die lange Adresse kopieren."
    )
