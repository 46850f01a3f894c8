import threading
from datetime import timedelta

import numpy as np
import pytest
import time_machine
from django.utils import timezone

from geo.current_map import basemap
from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import Address, KilometrePoint, MapData
from geo.datasets.sources import Source
from geo.drawn_areas.areas import draw_area, remove_area
from geo.models import Bundle
from geo.storage import bundles, store
from geo.storage.store import loaded, store_map
from inputs.refusal import Refusal
from tests.geo.land import at, box, land
from tests.installation import wait_for

NEW_HOUSE = MapData(addresses=[Address("Neugasse", "1", at(500, 500), "A-Dorf", "A-Dorf")])


def test_the_atlas_costs_one_query_and_stays_the_same_object(atlas, django_assert_num_queries):
    with django_assert_num_queries(1):
        assert current_atlas() is atlas


def test_what_is_loaded_is_summed_up(atlas):
    [source] = loaded().values()
    assert (source.title, source.origin) == ("Straßenkarte", "Testland")
    assert source.summary.startswith("8 Straßenstücke, 15 Adressen, 3 Orte, 1 Grenze")


def test_sources_survive_each_others_imports(atlas):
    store_map(NEW_HOUSE, Source.REGISTER)
    store_map(land())
    assert current_atlas().resolve("Neugasse 1").place == "A-Dorf"
    assert current_atlas().has_roads


def test_an_import_that_breaks_off_changes_nothing_and_is_cleared_away(atlas, monkeypatch):
    monkeypatch.setattr(store, "record", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        store_map(NEW_HOUSE)
    with time_machine.travel(timezone.now() + timedelta(hours=2)):
        bundles.discard_unused_bundles()
    assert current_atlas() is atlas
    assert Bundle.objects.count() == 3


def test_an_import_that_is_overtaken_by_another_loses_neither(atlas):
    others = [MapData(kilometres=[KilometrePoint("S31", 1, at(0, 0))])]

    def overtake(step, share):
        if step == "Speichern" and others:
            store_map(others.pop(), Source.KILOMETRES)

    store_map(NEW_HOUSE, Source.REGISTER, progress=overtake)
    assert [current_atlas().resolve(typed).kind for typed in ("S31 km 1", "Neugasse 1")] == [
        "kilometre",
        "address",
    ]


def test_calls_go_on_with_the_old_map_while_a_big_one_loads(db, monkeypatch):
    store_map(land())
    old, may_load = current_atlas(), threading.Event()
    monkeypatch.setattr(basemap, "LOADED_AT_ONCE", 0)
    store_map(NEW_HOUSE, Source.REGISTER)
    # The loading thread would not see the test's transaction.
    stored = {bundle.pk: bundles.read_bundle(bundle.pk) for bundle in Bundle.objects.all()}
    monkeypatch.setattr(basemap, "read_bundle", lambda pk: may_load.wait(30) and stored[pk])
    assert current_atlas().base is old.base
    may_load.set()
    assert wait_for(lambda: current_atlas().search("Neugasse 1"))[0].number == "1"


def test_a_graph_of_the_first_format_takes_every_connected_road_for_a_through_road(db, monkeypatch):
    monkeypatch.setattr(bundles, "FORMAT", 1)
    earlier = bundles.write_bundle({"enterable": np.array([True, True]), "leavable": np.array([True, False])})
    monkeypatch.undo()
    assert bundles.read_bundle(earlier)["is_through_road"].tolist() == [True, False]


def test_a_bundle_of_a_later_release_is_refused_and_not_misread(db, monkeypatch):
    monkeypatch.setattr(bundles, "FORMAT", bundles.FORMAT + 1)
    later = bundles.write_bundle({"names": []})
    monkeypatch.undo()
    with pytest.raises(Refusal, match="neueren Version"):
        bundles.read_bundle(later)


def test_a_drawn_area_decides_the_place_until_it_is_removed(atlas):
    def places():
        atlas = current_atlas()
        return atlas.resolve("Kirchengasse 2, B-Dorf").place, atlas.locate(at(2950, 250)).place

    draw_area("Test", "A-Dorf", "A-Dorf", box(2900, 150, 3100, 300))
    store_map(land())
    assert places() == ("A-Dorf", "A-Dorf")
    assert current_atlas().resolve("Hauptstraße 12").place == "B-Dorf"
    remove_area("Test", "A-Dorf", "A-Dorf")
    assert places() == ("B-Dorf", "B-Dorf")
