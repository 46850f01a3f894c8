"""Building the demo's home, on its first start."""

from pathlib import Path

from django.conf import settings
from django.db import transaction

from alarmordnung.models import Brigade
from alarmordnung.rulebooks.files import shipped_rulebook
from demo.cast import create_cast, let_dispatcher_watch
from demo.edition import Edition
from demo.filling import store_extract, store_land
from demo.land.invention import invent_land
from demo.launch import mark_as_built
from demo.scenes import addresses_of, moved_onto_map
from demo.story.history import play_history, weeks_ago
from demo.story.signed_form import submit_change
from demo.tour import Tour, plan_tour, save_tour
from florian.db.preparing import prepare_database
from geo.datasets.mapdata import MapData
from inputs.progress import Progress, progress_bar

# Far fewer field tracks than `make_demo` lays: the map reads better, and the start is quicker.
JUNCTIONS_PER_VILLAGE = 55
INHABITANTS_PER_ADDRESS = 2.3


def build_demo(edition: Edition, extract: Path | None) -> None:
    with progress_bar() as progress:
        progress("Datenbank anlegen", 0)
        prepare_database()
        _fill(edition, extract, progress)
    mark_as_built(settings.HOME)


def _fill(edition: Edition, extract: Path | None, progress: Progress) -> None:
    book = shipped_rulebook(edition.rulebook)
    with transaction.atomic():
        with weeks_ago() as clock:
            progress("Karte und Feuerwehren anlegen", 0.1)
            data, tour = _on_extract(edition, extract) if extract else _on_invented_land(edition)
            save_tour(tour)
            brigade = Brigade.objects.get(pk=tour.calls[0].brigade_id)
            create_cast(brigade, book)
            let_dispatcher_watch([call.brigade_id for call in tour.calls])
            progress("Vergangene Einsätze spielen", 0.7)
            play_history(addresses_of(data), clock)
        submit_change(brigade, book)


def _on_invented_land(edition: Edition) -> tuple[MapData, Tour]:
    outline = edition.outline()
    addresses = round(sum(village.inhabitants for village in outline.villages) / INHABITANTS_PER_ADDRESS)
    land = invent_land(outline, addresses=addresses, junctions=JUNCTIONS_PER_VILLAGE * len(outline.villages))
    store_land(land, edition)
    return land.map, plan_tour(
        edition.calls, credit=outline.credit, map_file="", real_places=outline.real_places
    )


def _on_extract(edition: Edition, path: Path) -> tuple[MapData, Tour]:
    data, stations = store_extract(path, edition)
    calls = moved_onto_map(edition.calls, data, stations)
    return data, plan_tour(
        calls, credit=f"Karte: {data.credit} (ODbL).", map_file=path.name, real_places=True
    )
