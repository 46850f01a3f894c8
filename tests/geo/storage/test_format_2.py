"""`land_format_2.zip` holds the bundles that release 1 stored for `tests.geo.land`."""

import zlib
from pathlib import Path
from zipfile import ZipFile

import pytest

from accounts.roles import Role
from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import ListedPlace, MapData
from geo.datasets.sources import Source
from geo.geometry.values import Origins
from geo.models import Bundle, Chunk, Part
from geo.storage.store import REVISION, store_map
from live.revisions import bump
from tests.geo.land import at, land

NOTICE = "Ein neuer Import derselben Datei findet mehr"


@pytest.fixture(autouse=True)
def _stored_by_release_1(db):
    with ZipFile(Path(__file__).with_name("land_format_2.zip")) as bundles:
        for name in bundles.namelist():
            bundle = Bundle.objects.create(size=len(content := bundles.read(name)))
            Chunk.objects.create(bundle=bundle, data=zlib.compress(content))
            Part.objects.create(name=name, bundle=bundle, stored_at=bundle.touched_at)
    bump(REVISION)


def test_it_is_searched_and_routed():
    atlas = current_atlas()
    scene = atlas.resolve("Kirchengasse 2 in B-Dorf, im Keller")
    assert (scene.label, scene.leftover) == ("Kirchengasse 2, B-Dorf", "im Keller")
    assert atlas.rank(Origins({1: at(0, 0)}), scene).seconds(1) == pytest.approx(320, abs=10)
    assert atlas.resolve("Gasthaus Hirschen B-Dorf").name == "Zum Hirschen"
    assert atlas.resolve("B50 zwischen A-Dorf und B-Dorf").kind == "stretch"


def test_the_setup_page_asks_for_a_new_import_until_the_map_itself_is_replaced(login):
    office = login(Role.LFKDO)
    assert NOTICE in office.get("/einrichtung/").text
    store_map(MapData(listed_places=[ListedPlace("B-Dorf", "B-Dorf")]), Source.PLACE_LIST)
    assert current_atlas().resolve("Wirtshaus B-Dorf").name == "Zum Hirschen"
    assert NOTICE in office.get("/einrichtung/").text
    store_map(land())
    assert NOTICE not in office.get("/einrichtung/").text
