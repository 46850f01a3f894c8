import json

import pytest
from django.test import Client

from accounts.api_tokens.tokens import DISPATCHER_SCOPES, issue_token, revoke_token
from accounts.roles import Scope
from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.call_taking.scenes import resolve_scene
from dispatch.models import FireAlarmSystem, Incident

CALL = {"where": "Hauptstraße 1, Berg", "what": "Zimmerbrand", "floor": 2}


class Api:
    def __init__(self, scopes=DISPATCHER_SCOPES, subject=""):
        self.token, secret = issue_token("Test", scopes, "Test", subject)
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"})

    def get(self, path):
        return self.client.get(f"/api/v1/{path}")

    def post(self, path, body="", key=None):
        headers = {"Idempotency-Key": key} if key else {}
        return self.client.post(f"/api/v1/{path}", body, "application/json", headers=headers)


@pytest.fixture
def api(valley):
    return Api()


def test_a_call_is_alarmed_reported_and_closed(api, valley):
    created = api.post("incidents", CALL)
    incident = created.json()
    assert (created.status_code, incident["level"]) == (201, "B2")
    assert incident["alarms"][1] == {
        "brigade": "Dorf",
        "signals": ["SA4"],
        "at": "2026-03-10T10:00:00+01:00",
        "reported_at": None,
    }
    valley.sweep()
    acts = api.get(f"simulator/activations?incident={incident['id']}").json()["activations"]
    assert [(act["brigade"], act["signal"]) for act in acts] == [("Berg", "SA1"), ("Dorf", "SA4")]
    api.post(f"incidents/{incident['id']}/reports", {"brigade": "Dorf", "via": "phone"})
    assert [bool(a["reported_at"]) for a in api.get(f"incidents/{incident['id']}").json()["alarms"]] == [
        False,
        True,
    ]
    assert api.post(f"incidents/{incident['id']}/close").json()["state"] == "closed"
    assert api.get("incidents").json() == {"incidents": []}


def test_a_repeated_key_gives_the_same_incident_but_not_to_another_program(api):
    first, again, other = (caller.post("incidents", CALL, "1").json()["id"] for caller in (api, api, Api()))
    assert first == again != other
    assert Incident.objects.count() == 2


def test_unclear_words_and_places_list_the_candidates_and_alarm_nobody(api):
    words = api.post("incidents", CALL | {"what": "Brand"})
    assert words.status_code == 422
    assert {"B1", "B2"} <= {candidate["level"] for candidate in words.json()["candidates"]}
    place = api.post("incidents", CALL | {"where": "Hauptstraße 1"})
    assert (place.status_code, len(place.json()["candidates"])) == (422, 5)
    assert not Incident.objects.exists()


def test_a_given_level_wins_and_keeps_the_callers_words(api):
    incident = api.post("incidents", CALL | {"level": "t 1", "what": "xyzzy <b>"}).json()
    assert (incident["level"], incident["keyword"]) == ("T1", "xyzzy <b>")


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("{", 400, ""),
        ([], 422, ""),
        ({"where": "Au"}, 422, "level"),
        (CALL | {"level": "B9"}, 422, "B9"),
        (CALL | {"note": "x" * 10_000}, 422, "1000"),
        (CALL | {"floor": "hoch"}, 422, "floor"),
        (CALL | {"where": "Atlantis"}, 422, "Atlantis"),
        (CALL | {"exercise": True}, 422, "Übungen"),
    ],
)
def test_bad_input_is_json_that_names_the_cause(api, body, status, words):
    response = api.post("incidents", body)
    assert (response.status_code, Incident.objects.count()) == (status, 0)
    assert words in response.json()["error"]


def test_unknown_routes_ids_and_methods_are_json_too(api):
    answers = [api.get("nothing"), api.get("incidents/99"), api.post("incidents/99/close"), api.get("plans")]
    assert [(answer.status_code, list(answer.json())) for answer in answers] == [
        *[(404, ["error"])] * 3,
        (405, ["error"]),
    ]


def test_a_token_has_only_its_scopes_and_can_be_revoked(api):
    reader = Api([Scope.READ])
    assert reader.post("plans", CALL).json()["level"] == "B2"
    assert reader.post("incidents", CALL).status_code == 403
    revoke_token(api.token, "Test")
    assert api.post("incidents", CALL).status_code == 401


def test_the_api_does_what_the_console_does(api, valley):
    path = f"incidents/{api.post('incidents', {'where': 'Hauptstraße 1, Au', 'level': 'B0'}).json()['id']}"
    chain = api.get("tasks").json()["tasks"][0]
    assert api.post(f"tasks/{chain['id']}/not-reached", {"position": 0}).json()["tasks"][0]["position"] == 1
    assert api.post(f"tasks/{chain['id']}/done").json() == {"tasks": []}
    for _repeat in range(2):
        changed = api.post(f"{path}/changes", {"what": "Zimmerbrand", "add": ["DLK"]}, "raise").json()
    assert [alarm["brigade"] for alarm in changed["alarms"]] == ["Au", "Au", "Berg", "Dorf"]
    moved = api.post(f"{path}/vehicles", {"brigade": "Berg", "vehicle": "TLF", "state": "on_scene"}).json()
    assert ("Berg", "TLFA 2000", "on_scene") in [
        (v["brigade"], v["vehicle"], v["state"]) for v in moved["vehicles"]
    ]
    api.post(f"{path}/situation", {"text": "Brand aus"})
    api.post(f"{path}/calls", {"caller": "Nachbar"})
    api.post(f"{path}/releases", {"brigade": "Dorf"})
    assert api.post(f"{path}/extensions", {"brigade": "Au"}).status_code == 422
    assert [api.post(f"{path}/{step}").json()["state"] for step in ("cancel", "reopen")] == [
        "cancelled",
        "open",
    ]
    journal = [entry["text"] for entry in api.get(f"{path}/journal").json()["entries"]]
    assert {"Lagemeldung: Brand aus", "Weiterer Anruf", "Dorf aus dem Einsatz entlassen"} <= set(journal)
    assert api.post("incidents/own", {"where": "Eck", "level": "T1"}).json()["alarms"] == []
    assert api.post("starklast", {"on": True, "district": "Tal"}).json() == {"districts": ["Tal"]}


def test_a_fire_alarm_opens_one_waiting_call_however_its_messages_repeat(api, valley, login):
    location = resolve_scene("Hauptstraße 2, Dorf", current_fleet()).to_json()
    system = FireAlarmSystem.objects.create(name="Schule", location=location, keyword="Brandmeldeanlage")
    bma = Api([Scope.FIRE_ALARM], str(system.pk))
    statuses = [bma.post("fire-alarms", {"id": key, "text": f"Linie {key}"}).status_code for key in "121"]
    [call] = valley.tasks("waiting_call")
    assert (statuses, call.draft["note"]) == ([201, 201, 200], "Schule, Linie 1, Linie 2")
    assert not Incident.objects.exists()
    assert bma.post("incidents", CALL).status_code == api.post("fire-alarms", {"id": "3"}).status_code == 403

    console = login("dispatcher")
    outline = console.post("/leitstelle/vorschlag/", call.draft).json()["outline"]
    assert outline[0].startswith("BMA")
    console.post("/leitstelle/alarm/", call.draft | {"seen": json.dumps(outline)})
    assert Incident.objects.get().origin == "fire_alarm"
    assert bma.post("fire-alarms", {"id": "1", "text": "Linie 1"}).json()["waiting"] is False
    assert not valley.tasks("waiting_call")


@pytest.mark.parametrize(
    ("what", "level"), [("Türöffnung", "T1"), ("PKW-Brand", "B2"), ("Gebäudebrand", "B3")]
)
def test_people_in_danger_added_later_raise_the_level_as_they_would_have_at_first(api, what, level):
    created = api.post("incidents", {"where": "Hauptstraße 1, Au", "what": what}).json()
    changed = api.post(f"incidents/{created['id']}/changes", {"persons_in_danger": True}).json()
    assert changed["level"] == level


def test_a_change_keeps_the_callers_words_and_needs_a_signal_where_it_sets_one(api):
    path = f"incidents/{api.post('incidents', CALL).json()['id']}/changes"
    assert api.post(path, {"level": "T1", "what": "xyzzy"}).json()["keyword"] == "xyzzy"
    silenced = api.post(path, {"where": "Hauptstraße 1, Feld", "signals": {"Feld": "2FW"}})
    assert (silenced.status_code, "Signal" in silenced.json()["error"]) == (422, True)


def test_a_further_call_can_name_people_in_danger(api, valley):
    api.post(f"incidents/{api.post('incidents', CALL).json()['id']}/calls", {"persons_in_danger": True})
    assert "Personen in Gefahr" in valley.tasks("further_call")[0].text


@pytest.mark.parametrize(("what", "missing"), [("Schilfbrand", ["1 × Boot"]), ("Schilfbrant beim Steg", [])])
def test_beside_a_level_only_a_keyword_that_is_named_exactly_adds_resources(api, what, missing):
    assert api.post("plans", {"where": "Au", "level": "B1", "what": what}).json()["missing"] == missing


def test_a_fault_inside_a_list_names_its_field(api):
    refused = api.post(f"incidents/{api.post('incidents', CALL).json()['id']}/changes", {"add": ["DLK", 7]})
    assert refused.json()["error"].startswith("add: ")
