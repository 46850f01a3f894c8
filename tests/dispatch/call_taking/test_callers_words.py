"""What the caller said reaches the crew, from the console and from the API."""

import json
from uuid import uuid4

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from accounts.roles import Role
from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.archive.retention import blank_old_callers
from dispatch.call_taking.calls import Call
from dispatch.call_taking.extras import with_extras
from dispatch.call_taking.plan_text import plan_as_json
from dispatch.call_taking.proposals import propose
from dispatch.console.call_form import FIELDS, Typed
from dispatch.console.reading import read
from dispatch.incidents.closing import close_incident
from dispatch.incidents.opening import raise_alarm
from dispatch.models import Incident
from dispatch.planner.values import Overrides
from geo.geometry.values import Meaning
from inputs.refusal import Refusal
from sirens.outbox.states import activations, messages_of
from sirens.text.alarm_text import AlarmText, fields_of
from tests.valley import brigade, lat_at, region, vehicle

WHERE = "Hauptstraße 1, Berg"


def typed(**fields):
    return Typed(dict.fromkeys(FIELDS, "") | {"where": WHERE, "key": uuid4().hex} | fields)


def alarmed(**fields):
    reading = read(typed(**fields))
    return raise_alarm(reading.plan.case, reading.notruf, "Test")


@pytest.fixture
def console(valley, login):
    return login(Role.DISPATCHER)


def test_the_grandmother_gets_the_ladder_and_the_crew_hears_of_her(valley):
    incident = alarmed(what="dachstuhl brennt 3. og oma schläft oben")
    assert ("Dorf", "SA4") in valley.sounded(incident)
    assert activations(incident.pk)[0].text.endswith("Personen in Gefahr, 3. OG, oma schläft oben")
    assert "Was: „dachstuhl brennt 3. og oma schläft oben“" in incident.journal.first().whole_text


def test_the_rescue_tool_for_a_burning_car_may_ride_on_the_engine_that_comes_anyway(valley):
    plan = propose(Call(where="Hauptstraße 1, Dorf", what="auto brennt lenker eingeklemmt"))
    [own] = (line for line in plan.lines if line.responsible)
    assert [fill.vehicle.type for fill in own.fills if fill.demand.need.equipment == "hydraulic"] == [
        "RLFA 2000"
    ]
    assert "Feld" not in [line.brigade.name for line in plan.lines]


def test_a_tree_on_a_person_sounds_and_says_why(valley):
    plan = plan_as_json(propose(Call(where=WHERE, what="baum auf person")))
    assert (plan["alarm"][0]["signals"], plan["persons_in_danger"]) == (["F"], True)
    assert "Rettungsdienst" in plan["notify"]
    assert plan["leftover"]["what"] == "baum auf person"


def test_people_and_a_floor_are_found_in_what_is_left_of_wo(valley):
    case = propose(Call(where=f"{WHERE}, 3. Stock, Kind noch drin", what="Zimmerbrand")).case
    assert (case.floor, case.persons_in_danger) == (3, True)


def test_clearing_people_does_not_clear_somebody_who_is_mentioned_later(valley):
    cleared = {
        "persons": "off",
        "cleared": " ".join(read(typed(what="mistkübel brennt, opa")).asked.reading.people),
    }
    assert not read(typed(what="mistkübel brennt, opa", **cleared)).persons_in_danger
    assert read(typed(what="mistkübel brennt, opa, kind verletzt", **cleared)).persons_in_danger


def test_an_answer_changes_the_plan_until_the_words_name_something_else(valley):
    answers = json.dumps({"floor": "4"})
    assert read(typed(what="zimmerbrand", answers=answers)).plan.case.floor == 4
    assert read(typed(what="ölspur", answers=answers)).plan.case.floor is None


def test_a_floor_that_is_said_after_the_answer_wins(valley):
    assert read(typed(what="zimmerbrand nein im 4. stock", answers=json.dumps({"floor": "0"}))).floor == 4


def test_a_floor_in_the_words_that_the_field_overrules_is_a_warning(valley):
    assert "4. OG" in read(typed(what="zimmerbrand 4. stock", floor="1")).warnings[0]


def test_the_words_of_wo_are_never_cut_and_remarks_are():
    text = AlarmText(
        "Au", "SMS", "B1", "Brand", "Au", "Weg", "1", remarks="x" * 300, directions="hinterm Stadel " * 9
    )
    for short in (text.for_sms(), text.for_pager()):
        assert short.count("hinterm Stadel") == 9
        assert short.count("x") < 100


def test_a_village_with_words_that_name_no_place_has_them_as_its_street(valley):
    incident = alarmed(
        where="Berg beim alten Presshaus",
        what="mistkübel brennt",
        **_first_scene("Berg beim alten Presshaus"),
    )
    valley.sweep()
    assert "Presshaus" in fields_of(activations(incident.pk)[0].text)[5]
    assert "Presshaus" in incident.label


def _first_scene(where):
    return {"scene": json.dumps(read(typed(where=where)).scenes[0].to_json())}


WHERE_WORDS = st.sampled_from(
    ["beim", "hinterm", "Stadel", "gelbes", "Tor", "gegenüber", "Hof", "2", "Xyzq", "links", "oben"]
)
WHAT_WORDS = st.sampled_from(
    [
        "oma",
        "nicht",
        "brennt",
        "gasflaschen",
        "3.",
        "og",
        "und",
        "alle",
        "draußen",
        "hund",
        "der",
        "qwrtz",
        "ég",
        "VU",
        "5kg",
    ]
)


@settings(
    max_examples=60,
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(
    before=st.lists(WHERE_WORDS, max_size=2),
    after=st.lists(WHERE_WORDS, max_size=4),
    start=st.sampled_from(["zimmerbrand", "ölspur", "auto brennt", "b2", "baum auf straße"]),
    more=st.lists(WHAT_WORDS, max_size=6),
)
def test_each_word_is_accounted_for_or_in_what_the_crew_gets(valley, before, after, start, more):
    where, what = " ".join([*before, "Hauptstraße 1 Berg", *after]), " ".join([start, *more])
    reading = read(typed(where=where, what=what, **_first_scene(where)))
    if reading.plan is None:
        reading = read(typed(where=where, what=what, level="T1", **_first_scene(where)))
    with transaction.atomic():
        incident = raise_alarm(reading.plan.case, reading.notruf, "Test")
        sent = " ".join(message.text for message in messages_of(incident.pk))
        transaction.set_rollback(True)
    placed = [
        word
        for words, meaning in reading.scene.phrases
        if meaning is not Meaning.LEFTOVER
        for word in words.split()
    ]
    named = [word.text for word in reading.asked.reading.words if not word.leftover]
    # A level that is reached by phone has no text; the dispatcher reads out the incident.
    told = sent or f"{incident.headline} {incident.words}"
    assert [word for word in where.split() if word not in placed and word not in told] == []
    assert [word for word in what.split() if word not in named and word not in told] == []


def test_a_further_call_is_kept_whole_and_opens_as_a_ready_change(valley, console):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=0)
    call = typed(where="Hauptstraße 3, Berg", what="dachstuhl brennt 2. og", note="Gasflaschen").values
    console.post(f"/leitstelle/einsatz/{incident.pk}/anruf/", call)
    [task] = valley.tasks("further_call")
    assert all(news in task.text for news in ("Hauptstraße 3", "B3 Dachstuhlbrand", "2. OG", "Hinweis"))

    change = dict.fromkeys(FIELDS, "") | console.get(f"/leitstelle/aufgabe/{task.pk}/entwurf/").json()
    seen = json.dumps(console.post("/leitstelle/vorschlag/", change).json()["outline"])
    assert console.post("/leitstelle/alarm/", change | {"seen": seen}).status_code == 200
    incident.refresh_from_db()
    assert (incident.level, incident.label, incident.floor) == ("B3", "Hauptstraße 1, Berg", 2)
    assert (incident.remarks, valley.tasks("further_call")) == ("auch Hauptstraße 3, Berg, Gasflaschen", [])


def test_a_further_call_that_says_the_same_is_no_task(valley, console):
    incident = valley.alarm("Berg", "Zimmerbrand")
    console.post(f"/leitstelle/einsatz/{incident.pk}/anruf/", typed(what="zimmerbrand").values)
    assert (incident.callers.count(), valley.tasks("further_call")) == (2, [])


def test_a_new_keyword_keeps_the_callers_earlier_words_and_does_not_bring_back_cleared_people(
    valley, console
):
    incident = alarmed(what="zimmerbrand opa am balkon", persons="off", cleared="opa")
    change = dict.fromkeys(FIELDS, "") | console.get(f"/leitstelle/einsatz/{incident.pk}/entwurf/").json()
    change |= {"what": "dachstuhlbrand", "keyword": "", "key": uuid4().hex}
    seen = json.dumps(console.post("/leitstelle/vorschlag/", change).json()["outline"])
    console.post("/leitstelle/alarm/", change | {"seen": seen})
    incident.refresh_from_db()
    assert (incident.level, incident.words, incident.persons_in_danger) == ("B3", "opa am balkon", False)


def test_the_typed_words_are_blanked_with_the_callers_data(valley, settings):
    incident = alarmed(what="zimmerbrand oma Resi drin")
    valley.sweep()
    close_incident(incident.pk, "Test")
    valley.wait(days=settings.CALLER_RETENTION_DAYS + 1)
    blank_old_callers()
    kept = [
        *(entry.whole_text for entry in incident.journal.all()),
        *(message.text for message in messages_of(incident.pk)),
        str(Incident.objects.values().get()),
    ]
    assert "Resi" not in " ".join(kept)


@pytest.mark.parametrize(
    ("request_", "need"),
    [
        ("Drehleiter", "DLK/TMB"),
        ("noch eine drehleiter", "DLK/TMB"),
        ("wärmebild", "Wärmebildkamera"),
        ("tank von berg", "TLF"),
        ("Feld Kran", "SRF"),
    ],
)
def test_dazu_takes_whole_words(valley, request_, need):
    assert with_extras(Overrides(), [request_], current_fleet()).extras[0].need.vehicle == need


def test_dazu_refuses_a_vehicle_that_the_named_brigade_lacks_and_asks_between_two_brigades(valley):
    data = region()
    data["brigades"] += [
        brigade("Eck", vehicle("TLF")) | {"name": f"Neusiedl {end}", "places": []}
        for end in ("am See", "bei Güssing")
    ]
    valley.load(data)
    with pytest.raises(Refusal, match="Au hat das nicht"):
        with_extras(Overrides(), ["TLF Au"], current_fleet())
    with pytest.raises(Refusal, match=r"Neusiedl am See \(Tal\) oder Neusiedl bei Güssing"):
        with_extras(Overrides(), ["TLF Neusiedl"], current_fleet())


def test_a_name_that_is_whole_for_one_brigade_and_begins_another_is_asked_about(valley):
    data = region()
    data["brigades"].append(brigade("Eck", vehicle("TLF")) | {"name": "Berg am See", "places": []})
    valley.load(data)
    with pytest.raises(Refusal, match="Berg am See"):
        with_extras(Overrides(), ["tank berg"], current_fleet())
    assert with_extras(Overrides(), ["tank Berg"], current_fleet()).extras[0].brigade == valley.id_of("Berg")


def test_a_named_vehicle_that_is_busy_is_missing_with_the_reason_and_no_other_goes(valley):
    other = valley.alarm("Eck", level="B2")
    plan = read(typed(what="b1", extras="TLF Eck")).plan
    assert ([line.brigade.name for line in plan.lines], plan.missing) == (["Berg"], ("1 × TLF Eck",))
    assert plan.refused == (f"TLF Eck: im Einsatz {other.pk}.",)


def test_a_responsible_brigade_far_away_is_a_grave_warning(valley):
    data = region()
    data["brigades"][0]["lat"] = lat_at(60)
    valley.load(data)
    assert propose(Call(where="Hauptstraße 1, Au", level="B1")).warnings[0].startswith("ACHTUNG: Au braucht")
