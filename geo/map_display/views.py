"""What static/js/map.js draws from."""

from django.conf import settings
from django.http import Http404, HttpRequest, JsonResponse
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_GET

from accounts.permissions.access import allow
from accounts.roles import Role
from geo.current_map.atlas import current_atlas
from geo.map_display.tiles import ZOOMS, Tile
from geo.road_closures.closures import closed_lines

_COMPACT = {"separators": (",", ":")}


@allow(*Role)
@require_GET
@never_cache
def state(request: HttpRequest) -> JsonResponse:
    atlas = current_atlas()
    closures = [
        {
            "id": closure.pk,
            "text": f"Gesperrt bis {timezone.localtime(closure.ends_at):%d.%m. %H:%M}: {closure}",
            "lines": closed_lines(atlas, closure),
        }
        for closure in atlas.closures
    ]
    first_tile = reverse("geo:tile", args=[0, 0, 0])
    content = {
        "bounds": atlas.bounds,
        "tiles": f"{first_tile.replace('0/0/0', '{z}/{x}/{y}')}?stand={atlas.base.edition.stamp}",
        "credits": atlas.base.gazetteer.credits,
        "tileServer": settings.TILE_URL,
        "tileCredit": settings.TILE_ATTRIBUTION,
        "closures": closures,
    }
    return JsonResponse(content, json_dumps_params=_COMPACT)


@allow(*Role)
@require_GET
@gzip_page
def tile(request: HttpRequest, zoom: int, column: int, row: int) -> JsonResponse:
    if zoom not in ZOOMS or max(column, row) >= 2 ** (zoom - 1):
        raise Http404
    base = current_atlas().base
    response = JsonResponse(Tile(base, zoom, column, row).content(), json_dumps_params=_COMPACT)
    # Another process may still hold the map before.
    is_current = request.GET.get("stand") == base.edition.stamp
    response["Cache-Control"] = "private, max-age=86400" if is_current else "no-store"
    return response
