"""The AAO of 2008, by its sections. docs/rule-books.md lists the rules that are people's to keep."""

import re

import pytest

from alarmordnung.caller_words.keywords import add_ons, named_exactly
from alarmordnung.rulebooks.files import shipped_rulebook
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import propose
from dispatch.incidents.closing import close_incident
from dispatch.incidents.opening import alarm_call
from dispatch.radio_log.radio import read_message
from inputs.folding import squeeze
from tests.regulations.control_room import (
    DISPATCHER,
    alarm,
    out,
    raise_to,
    request,
    set_up,
    sounded,
    tasks,
    vehicles,
    wait,
)

BOOK = shipped_rulebook("sankt-augustin-2008")


@pytest.fixture
def town(db, clock):
    brigades = {
        "Au": vehicles("TSF"),
        "Berg": vehicles("LF 16-TS"),
        "Cham": vehicles("HLF 20/16"),
        "Dorf": vehicles("LF 8/6", "MTF", "GW-Mess"),
        "Eck": vehicles(*["LF 10/6"] * 20) | {"district": "Nachbarstadt"},
    }
    set_up(BOOK.id, brigades)


def strength(plan):
    fills = (fill for line in plan.lines for fill in line.fills)
    return sum(fill.count for fill in fills if fill.demand and fill.demand.need.crew)


def assert_ask_for(keywords, people, *, eileinsatz):
    for keyword in keywords.split():
        plan = propose(Call(where="Au", what=keyword))
        found = (plan.case.keyword.name, strength(plan), plan.case.is_urgent, plan.missing)
        assert found == (keyword, people, eileinsatz, ())


def test_1_erkundung_is_a_zeiteinsatz_for_a_trupp_of_3(town):
    assert_ask_for("Erkundung", 3, eileinsatz=False)


def test_2_an_eileinsatz_for_a_gruppe_of_9(town):
    fires = "B1-PKW B1-FELD B1-CONTAINER B1-KAMIN B1-SONSTIG"
    assert_ask_for(f"{fires} HIRD PTUER UESCHWEM GSG2 GASGERUCH FF-MANV1", 9, eileinsatz=True)


def test_2_a_burning_car_gets_a_vehicle_with_a_water_tank(town):
    assert out(alarm("Berg", "B1-KAMIN")) == ["Berg LF 16-TS"]
    assert "Cham HLF 20/16" in out(alarm("Au", "B1-PKW"))


def test_2_a_burning_car_with_a_person_inside_gets_a_zug_and_still_the_water(town):
    set_up(BOOK.id, {name: vehicles("LF 16-TS", "LF 16-TS", "MTF") for name in ("Au", "Berg")})
    plan = propose(Call(where="Au", what="B1-PKW", persons_in_danger=True))
    assert strength(plan) == 22
    assert "HLF 20/16" in [vehicle.type for line in plan.lines for vehicle in line.vehicles]


def test_each_gruppe_of_every_keyword_has_an_engine_however_many_minibuses_are_nearer(db, clock):
    set_up(BOOK.id, {"Au": vehicles(*["MTF"] * 25), "Berg": vehicles(*["HLF 20"] * 20)})
    engines_by_strength = {3: 0, 9: 1, 22: 2, 44: 4, 66: 6, 132: 12, 198: 18}
    found = set()
    for keyword in BOOK.keywords:
        if keyword.level and BOOK.level(keyword.level).requires:
            plan = propose(Call(where="Au", what=keyword.name))
            types = [vehicle.type for line in plan.lines for vehicle in line.vehicles]
            found.add((strength(plan), types.count("HLF 20")))
    assert found == set(engines_by_strength.items())


def test_an_engine_whose_crew_is_a_gruppe_goes_without_the_minibuses(db, clock):
    set_up(BOOK.id, {"Au": vehicles("MTF", "MTW", "LF 10")})
    assert out(alarm("Au", "B1-CONTAINER")) == ["Au LF 10"]
    assert propose(Call(where="Au", what="ETH-KELLER")).missing == ("1 × Löschfahrzeug",)


def test_3_an_eileinsatz_for_a_zug_of_22(town):
    fires = "B2-ZIMMER B2-KELLER B2-DACH B2-WALD B2-LKW B2-SONSTIG BMA"
    people = "PKLEMM PSCHUETT PSPRINGT PABSTURZ PSTRABA PZUG WASSER/EIS"
    assert_ask_for(f"{fires} {people} STRAHL FF-MANV2", 22, eileinsatz=True)


def test_4_an_eileinsatz_for_two_zuege(town):
    assert_ask_for("B3 B3-M EINSTURZ GSG3 FLUGAB1 FF-MANV3", 44, eileinsatz=True)


def test_5_an_eileinsatz_for_three_zuege(town):
    assert_ask_for("B4 Bahn4 FLUGAB2", 66, eileinsatz=True)


def test_6_six_or_nine_zuege_and_the_kreis_is_told(town):
    assert_ask_for("Bahn5", 132, eileinsatz=True)
    assert_ask_for("FLUGAB3 Bahn6", 198, eileinsatz=True)
    assert "Rhein-Sieg-Kreis verständigen" in tasks(alarm("Au", "Bahn5"))


def test_7_a_zeiteinsatz_for_a_gruppe_of_9(town):
    assert_ask_for("ETH ETH-KELLER ETH-BAUM ETH-VERKEHR TIERNOT GSG1 OESP", 9, eileinsatz=False)


@pytest.mark.parametrize(
    ("words", "keyword"),
    [
        ("Strohmiete brennt", "B1-FELD"),
        ("Altkleidercontainer brennt", "B1-CONTAINER"),
        ("Person im Fahrstuhl eingeschlossen", "PTUER"),
        ("Person hinter verschlossener Tür", "PTUER"),
        ("Keller unter Wasser", "ETH-KELLER"),
        ("Keller unter Wasser, mehrere Gebäude", "UESCHWEM"),
        ("viel Öl ausgelaufen", "GSG2"),
        ("Hund im Eis eingebrochen", "WASSER/EIS"),
        ("Feuer in Lagerhalle", "B3"),
        ("Haus brennt, Kind im Haus", "B3-M"),
        ("Hubschrauber abgestürzt", "FLUGAB1"),
        ("Sportflugzeug in Haus abgestürzt", "FLUGAB2"),
        ("Lok brennt", "Bahn4"),
        ("Lok brennt im Tunnel", "Bahn6"),
        ("VU, niemand eingeklemmt", "ETH-VERKEHR"),
        ("VU, Fahrer eingeklemmt", "PKLEMM"),
    ],
)
def test_what_the_aao_counts_under_a_keyword_leads_to_it(town, words, keyword):
    assert propose(Call(where="Au", what=words)).case.keyword.name == keyword


def test_the_book_has_every_keyword_of_the_aao(samples):
    text = (samples / "sources/sankt-augustin-aao-2008.txt").read_text()
    headings = re.findall(r"^[^\s:,]+(?:, UW-\w+)*$", text, re.MULTILINE)
    listed = {name for line in headings for name in line.split(", ")} - {"Feuerwehr", "Seite"}
    assert len(listed) > 100
    assert {name for name in listed if squeeze(name) not in {squeeze(k.name) for k in BOOK.keywords}} == set()


def test_strength_is_filled_from_the_crews_by_drive_time_from_call_to_close(town, clock):
    incident = alarm("Au", "B2-ZIMMER")
    assert out(incident) == ["Au TSF", "Berg LF 16-TS", "Cham HLF 20/16"]
    for name in ("au", "berg", "cham"):
        read_message(f"{name} besetzt").carry_out(DISPATCHER)
    wait(clock, 600)
    assert sounded(incident) == ["Au F", "Berg F", "Cham F"]
    close_incident(incident.pk, DISPATCHER)
    assert out(incident) == []


def test_a_vehicles_own_crew_counts_before_that_of_its_type(town):
    set_up(BOOK.id, {"Au": vehicles({"type": "TSF", "crew": 9})})
    assert out(alarm("Au", "B1-FELD")) == ["Au TSF"]


def test_people_who_are_out_already_do_not_count_and_what_is_short_is_listed(town):
    alarm("Au", "Bahn6")
    assert propose(Call(where="Au", what="B3")).missing == ("1 × Löschfahrzeug", "17 × Einsatzkräfte")


def test_the_strength_of_a_silent_unit_is_filled_again(town, clock):
    incident = alarm("Berg", "B1-FELD")
    wait(clock, 480)
    assert out(incident) == ["Au TSF", "Berg LF 16-TS", "Cham HLF 20/16"]


def test_mess1_adds_a_gw_mess_and_one_more_gruppe(town):
    incident = alarm("Au", "B2-ZIMMER")
    before = set(out(incident))
    request(incident, "MESS1")
    assert set(out(incident)) - before == {"Dorf GW-Mess", "Dorf LF 8/6"}
    assert incident.level == "Zug"


def test_mess2_adds_a_gw_mess_and_two_more_gruppen(town):
    incident = alarm("Au", "B2-ZIMMER")
    before = set(out(incident))
    request(incident, "MESS2")
    assert set(out(incident)) - before == {"Dorf GW-Mess", "Dorf LF 8/6", "Dorf MTF"}


def test_every_other_add_on_becomes_a_task_to_call_its_units(town):
    incident = alarm("Berg", "B1-FELD")
    others = [keyword for keyword in add_ons(BOOK) if not keyword.adds]
    request(incident, *(keyword.name for keyword in others))
    assert set(tasks(incident)) == {f"{unit} verständigen" for keyword in others for unit in keyword.notify}
    assert sounded(incident) == ["Berg F"]


@pytest.mark.parametrize(
    ("before", "raised", "like"),
    [
        ("B1-SONSTIG", "ASE-B2", "B2-SONSTIG"),
        ("B2-ZIMMER", "ASE-B3", "B3"),
        ("B2-ZIMMER", "ASE-B3-M", "B3-M"),
        ("B3", "ASE-B4", "B4"),
        ("B1-PKW", "ASE-LKW", "B2-LKW"),
        ("B1-FELD", "ASE-WALD", "B2-WALD"),
    ],
)
def test_ase_raises_the_incident_to_the_higher_strength_and_sounds_nobody_twice(town, before, raised, like):
    whole = propose(Call(where="Au", what=like))
    incident = alarm("Au", before)
    raise_to(incident, raised)
    assert out(incident) == sorted(
        f"{line.brigade.name} {v.type}" for line in whole.lines for v in line.vehicles
    )
    assert sounded(incident) == sorted(f"{line.brigade.name} F" for line in whole.lines)
    assert (incident.keyword, incident.persons_in_danger) == (raised, raised.endswith("-M"))


def test_vollalarm_calls_every_unit_of_the_kommune_and_no_other(town):
    incident = alarm("Berg", "B1-FELD")
    raise_to(incident, "VOLLALARM")
    assert sounded(incident) == ["Au F", "Berg F", "Cham F", "Dorf F"]


@pytest.mark.parametrize(
    "keyword", ["UW-BAUM", "UW-DACH", "UW-KELLER", "UW-STURM", "UW-VERKEHR", "UW-WASSER"]
)
def test_a_uw_keyword_proposes_nobody_and_the_dispatcher_picks_who_goes(town, keyword):
    incident = alarm("Au", keyword)
    assert (sounded(incident), tasks(incident)) == ([], ["Noch niemand alarmiert: disponieren"])
    request(incident, "Cham")
    assert (sounded(incident), tasks(incident)) == (["Cham F"], [])


def test_a_uw_keyword_with_people_in_danger_gets_a_gruppe():
    assert named_exactly(BOOK, "UW-KELLER", persons_in_danger=True).level.id == "Gruppe"


def test_uw_ben_tells_wehrfuehrer_and_ordnungsamt_and_sounds_nothing(town):
    incident = alarm("Au", "UW-BEN.")
    assert {"Wehrführer verständigen", "Ordnungsamt verständigen"} <= set(tasks(incident))
    assert sounded(incident) == []


@pytest.mark.parametrize("keyword", ["D1-LAGE", "D2-LAGE", "D3-LAGE", "D4-LAGE", "INFO"])
def test_a_stoerfall_notice_or_an_internal_one_is_recorded_and_sounds_nothing(town, keyword):
    incident = alarm("Au", keyword)
    assert (incident.keyword, sounded(incident)) == (keyword, [])


@pytest.mark.parametrize("keyword", ["PROBE", "ÜBUNG"])
def test_probe_and_uebung_sound_only_the_units_that_are_picked(town, keyword):
    incident = alarm_call(Call(where="Au", what=keyword), DISPATCHER, exercise=True)
    request(incident, "Berg")
    assert sounded(incident) == ["Berg F"]


def test_bsw_alarms_a_trupp_for_a_brandsicherheitswache(town):
    assert_ask_for("BSW", 3, eileinsatz=False)
