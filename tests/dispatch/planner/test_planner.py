from dataclasses import replace

import pytest

from alarmordnung.orders.special_orders import Resource
from alarmordnung.rulebooks.rulebook import Need
from dispatch.planner.values import Overrides
from geo.geometry.values import Location
from tests.dispatch.planner.paper_fleet import HERE, SCENE, brigade, plan, signals, situation, vehicles

ATS = {"ats": 1}
HYDRAULIC = {"hydraulic": 1}
FULL_B2 = (("TLF", ATS), ("LF", ATS))


def test_the_responsible_brigade_is_alarmed_even_with_nothing_ready():
    made = plan(situation(brigade("KLF"), brigade("LF"), out_of_service=frozenset({10})), "B1")
    assert vehicles(made) == {"A": [], "B": ["LF"]}
    assert made.passed_over == ("KLF A: nicht einsatzbereit",)


@pytest.mark.parametrize(
    ("place", "municipality", "responsible", "assumed"),
    [("B", "C", "B", False), ("Weiler", "C", "C", False), ("Weiler", "Anderswo", "A", True)],
)
def test_the_ortsteil_decides_then_the_gemeinde_then_speed(place, municipality, responsible, assumed):
    scene = replace(SCENE, place=place, municipality=municipality)
    made = plan(situation(*[brigade("KLF")] * 3), "B1", scene=scene)
    assert made.responsible.name == responsible
    assert any("angenommen" in warning for warning in made.warnings) == assumed


def test_a_faster_brigade_that_gives_way_to_the_responsible_one_is_named():
    made = plan(situation(brigade("KLF"), brigade("LF")), "B1", scene=replace(SCENE, place="B"))
    assert vehicles(made) == {"B": ["LF"]}
    assert made.passed_over == ("KLF A: die zuständige Feuerwehr geht vor",)


def test_speed_beats_thrift():
    made = plan(situation(brigade(("KLF", ATS)), brigade(("KLF", ATS)), brigade(("TLF", ATS))), "B2")
    assert vehicles(made) == {"A": ["KLF"], "B": ["KLF"], "C": ["TLF"]}


def test_one_tank_vehicle_does_not_fill_two_places_but_a_second_stands_in():
    assert plan(situation(brigade(("TLF", {"ats": 2}))), "B2").missing == ("1 × LF-U",)
    assert not plan(situation(brigade(("TLF", ATS), ("RLF", ATS))), "B2").missing


def test_a_legacy_rlf_is_both_the_tlf_and_the_rf():
    made = plan(situation(brigade(("RLFA2000", HYDRAULIC)), brigade("TLF", "KRF"), book="bgld-legacy"), "T2")
    assert vehicles(made) == {"A": ["RLFA2000"]}


def test_a_tlf_counts_as_mit_te_vu_only_while_that_works():
    brigades = (brigade(("TLF", {"te_vu": 1, "hydraulic": 2})), brigade("RLF"))
    assert vehicles(plan(situation(*brigades), "T2")) == {"A": ["TLF"]}
    broken = plan(situation(*brigades, defective={(10, "te_vu"): 1}), "T2")
    assert vehicles(broken) == {"A": ["TLF"], "B": ["RLF"]}
    assert broken.passed_over == ("TLF A: TE-VU defekt",)


def test_g2_takes_the_kat_lkw_with_the_container_and_the_own_districts_base():
    made = plan(
        situation(
            brigade("TLF"),
            brigade("KAT-LKW", district_base=True, district="Nachbar"),
            brigade(("KAT-LKW", {"g2_container": 1}), special={"KAT-LKW": ("SA6",)}),
            brigade(district_base=True, cells={"G2": "SA2"}),
        ),
        "G2",
    )
    assert signals(made) == {"A": "F", "C": "SA6", "D": "SA2"}


def test_a_type_of_no_class_fills_nothing():
    assert plan(situation(brigade(("MTF", {"ats": 2}))), "B2").missing[-1] == "2 × ATS-Trupp"


def test_equipment_comes_from_an_ordinary_vehicle_before_a_sondereinsatzmittel():
    other = brigade(
        ("SRF", HYDRAULIC), ("LFB", HYDRAULIC), special={"SRF/KRAN": ("SA5",)}, cells={"T2": "SA2"}
    )
    assert signals(plan(situation(brigade(("RLF", HYDRAULIC)), other), "T2"))["B"] == "SA2"
    without_lfb = situation(brigade(("RLF", HYDRAULIC)), other, busy={21: 9})
    assert signals(plan(without_lfb, "T2"))["B"] == "SA5"


@pytest.mark.parametrize(
    ("book", "level", "keyword", "floor", "ladder", "warned"),
    [
        ("bgld-2023", "B2", "Zimmerbrand", 1, False, False),
        ("bgld-2023", "B2", "Zimmerbrand", 2, True, False),
        ("bgld-2023", "B2", "Zimmerbrand", None, False, True),
        ("bgld-2023", "B2", "", None, False, False),
        ("bgld-2023", "B1", "Zimmerbrand", 5, False, False),
        ("bgld-2023", "B3", "Gebäudebrand", None, False, True),
        ("bgld-legacy", "B3", "Gebäudebrand", None, True, False),
        ("bgld-legacy", "B3", "", 0, True, False),
        ("bgld-legacy", "B3", "", None, False, False),
    ],
)
def test_the_ladder_depends_on_building_and_floor(book, level, keyword, floor, ladder, warned):
    made = plan(situation(brigade(*FULL_B2), brigade("DLK 23-12"), book=book), level, keyword, floor=floor)
    assert ("B" in signals(made)) == ladder
    assert any("Stockwerk" in warning for warning in made.warnings) == warned


def test_a_brigade_called_for_the_ladder_and_more_gets_both_signals_and_the_ladder_is_named():
    other = brigade("DLK", ("TLF", ATS), special={"DLK/TMB": ("SA4",)}, cells={"B2": "SA2"})
    made = plan(situation(brigade(("KLF", ATS)), other), "B2", floor=3)
    assert signals(made)["B"] == "SA2+SA4"
    assert made.lines[1].specials == ("DLK",)


def test_the_siren_makes_sa1_needless():
    other = brigade("DLK", ("TLF", ATS), special={"DLK/TMB": ("SA1",)})
    assert signals(plan(situation(brigade(("KLF", ATS)), other), "B2", floor=3))["B"] == "F"


@pytest.mark.parametrize(
    ("second", "availability", "alarmed"),
    [
        (None, {}, "AB"),
        (None, {"reduced": frozenset({2})}, "AC"),
        (None, {"busy": {20: 9}}, "AC"),
        (3, {}, "AC"),
        (3, {"out_of_service": frozenset({30})}, "ABC"),
    ],
)
def test_the_second_brigade_is_the_named_one_or_the_fastest_ready(second, availability, alarmed):
    first = brigade("KLF", cells={"B1": "F+2FW"}, second=second)
    others = [brigade("KLF", cells={"B1": "F+2FW"}, second=4)] * 2
    assert "".join(signals(plan(situation(first, *others, brigade("KLF"), **availability), "B1"))) == alarmed


def test_an_announced_period_adds_the_second_brigade_only_where_the_book_has_one():
    given = situation(*[brigade("KLF")] * 2, book="bgld-legacy", second_brigade_periods=frozenset({1}))
    assert list(signals(plan(given, "B1"))) == ["A", "B"]
    assert list(signals(plan(given, "BMA"))) == ["A"]


def test_level_0_is_by_phone_unless_the_form_says_otherwise_and_holds_no_vehicle():
    assert signals(plan(situation(brigade("KLF")), "T0")) == {"A": "TEL"}
    made = plan(situation(brigade("KLF", cells={"T0": "SA3"})), "T0")
    assert (signals(made), vehicles(made)) == ({"A": "SA3"}, {"A": []})


def test_people_in_danger_turn_sms_alone_into_the_siren_and_tell_the_rettungsdienst():
    given = situation(brigade("KLF", cells={"T1": "SMS"}))
    assert (signals(plan(given, "T1")), plan(given, "T1").notify) == ({"A": "SMS"}, ())
    made = plan(given, "T1", persons_in_danger=True)
    assert (signals(made), made.notify) == ({"A": "F"}, ("Rettungsdienst",))


def test_a_boat_keyword_adds_the_fastest_boat():
    given = situation(brigade("KLF"), brigade("LF"), brigade("MZB", special={"Boot": ("SA5",)}))
    assert signals(plan(given, "B1", "Schilfbrand")) == {"A": "F", "C": "SA5"}


def test_a_special_order_adds_to_the_minimum_but_not_at_level_0():
    entry = {
        "name": "Garage",
        "kind": "object",
        "lat": HERE.lat,
        "lon": HERE.lon,
        "resources": [{"vehicle": "TLF"}],
    }
    given = situation(brigade(*FULL_B2), brigade("TLFA 4000"), special_orders=[entry])
    assert vehicles(plan(given, "B2")) == {"A": ["TLF", "LF"], "B": ["TLFA 4000"]}
    assert list(signals(plan(given, "T0"))) == ["A"]


@pytest.mark.parametrize(
    ("km", "direction", "responsible"), [(43, "Wien", "B"), (43, "Györ", "A"), (51, "Wien", "A")]
)
def test_a_stretch_names_the_responsible_brigade_by_kilometre_and_direction(km, direction, responsible):
    entry = {
        "name": "A4",
        "kind": "road",
        "road": "A4",
        "from_km": 40,
        "to_km": 50,
        "direction": "Wien",
        "responsible": 2,
    }
    scene = Location("A4", HERE, "kilometre", "A", road="A 4", km=km, direction=direction)
    made = plan(situation(*[brigade("KLF")] * 2, special_orders=[entry]), "T1", scene=scene)
    assert list(signals(made)) == [responsible]


def test_another_states_brigade_is_ranked_like_any_other_and_phoned():
    given = situation(
        brigade(("KLF", ATS)), brigade(("TLF", ATS), control_centre="Florian NÖ"), brigade("TLF")
    )
    assert signals(plan(given, "B2")) == {"A": "F", "B": "TEL"}


def test_the_dispatcher_may_change_all_but_drop_the_responsible_brigade():
    given = situation(brigade(("KLF", ATS)), brigade(("TLF", ATS)), brigade(("TLF", ATS), "KRAN"))
    dropped = plan(given, "B2", overrides=Overrides(dropped=frozenset({1, 2}), signals={1: ("SA3",)}))
    assert signals(dropped) == {"A": "SA3"}
    assert "1 × LF-EA (B abgewählt)" in dropped.missing
    extras = (Resource(Need(vehicle="KRAN")),)
    swapped = plan(given, "B2", overrides=Overrides(barred=frozenset({20}), extras=extras))
    assert vehicles(swapped) == {"A": ["KLF"], "C": ["TLF", "KRAN"]}
