import pytest

from accounts.models import User
from alarmordnung.approval.rights import awaiting
from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.models import Brigade
from demo.edition import read_edition
from demo.launch import RULEBOOKS
from demo.scenes import addresses_of
from demo.story.storm import storm_scripts
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import propose
from geo.datasets.mapdata import MapData
from inputs.refusal import Refusal

MAP_WITHOUT_STATIONS = """<osm version="0.6">
<node id="1" lat="47.50" lon="16.50"><tag k="place" v="village"/><tag k="name" v="Westdorf"/></node>
<node id="2" lat="47.50" lon="16.55"><tag k="place" v="village"/><tag k="name" v="Ostdorf"/></node>
{}
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="secondary"/></way>
</osm>"""
STATION = '<node id="{}" lat="{}" lon="{}"><tag k="amenity" v="fire_station"/><tag k="name" v="{}"/></node>'


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_each_rule_book_has_a_working_demo(build, rulebook):
    tour = build(rulebook)
    book = current_fleet().book
    assert book.id == rulebook
    assert [call.silent for call in tour.calls] == [False, False, True]
    assert tour.calls[2].brigade_id in tour.silent_brigades
    assert len(tour.silent_brigades) == max(1, Brigade.objects.count() // 10)

    one_in_each_district = {brigade.district: brigade for brigade in Brigade.objects.all()}.values()
    for brigade in one_in_each_district:
        for level in book.levels:
            assert not propose(Call(where=brigade.places[0], level=level.id, floor=3)).missing, level.id

    first_approver = User.objects.get(grants__role=book.procedure.approvers[0])
    assert len(awaiting(first_approver, book)) == 1
    assert len(storm_scripts(read_edition(rulebook).storm, addresses_of(MapData()))) == 342 + 1


def test_an_upper_austrian_plan_names_more_brigades_at_each_step(build):
    build("ooe-2016")
    plans = [propose(Call(where="Dietering", level=f"Brand-{step}")) for step in (1, 2, 3)]
    assert [len(plan.lines) for plan in plans] == [2, 4, 6]


def test_mapped_stations_are_merged_and_named_after_their_place(build, tmp_path):
    stations = [
        STATION.format(3, 47.5001, 16.5001, ""),
        STATION.format(4, 47.5002, 16.5002, "Freiwillige Feuerwehr Westdorf"),
        STATION.format(5, 47.5001, 16.5501, ""),
        STATION.format(6, 47.5100, 16.5501, "Feuerwehrhaus"),
    ]
    (tmp_path / "land.osm").write_text(MAP_WITHOUT_STATIONS.format("".join(stations)))
    build("bgld-2023", tmp_path / "land.osm")
    places = {brigade.name: brigade.places for brigade in Brigade.objects.all()}
    assert places == {"Westdorf": ["Westdorf"], "Ostdorf": ["Ostdorf"], "Ostdorf 2": []}


def test_a_map_without_stations_gets_invented_ones(build, tmp_path):
    (tmp_path / "land.osm").write_text(MAP_WITHOUT_STATIONS.format(""))
    build("bgld-2023", tmp_path / "land.osm", past_incidents=2)
    assert [brigade.name for brigade in Brigade.objects.all()] == [
        "Ostdorf (erfunden)",
        "Westdorf (erfunden)",
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [("", "leer"), ("Guten Tag", "kein OpenStreetMap"), ('<osm version="0.6"></osm>', "weder Straßen")],
)
def test_a_file_that_is_no_map_is_refused_by_name(build, tmp_path, content, cause):
    (tmp_path / "land.osm").write_text(content)
    with pytest.raises(Refusal, match=rf"land\.osm: .*{cause}"):
        build("bgld-2023", tmp_path / "land.osm")
    assert not (tmp_path / "built-from").exists()
