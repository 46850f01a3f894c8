"""The console's requests, as its page sends them."""

import json

import pytest

from alarmordnung.imports.region import load_region
from dispatch.models import Incident
from sirens.outbox.states import activations
from tests.valley import LON, lat_at, region

CALL = {"where": "hauptstr 1 berg", "what": "zimmerb", "floor": "2", "key": "0123456789"}


@pytest.fixture
def console(login):
    return login("dispatcher")


def look(console, fields):
    return console.post("/leitstelle/vorschlag/", fields).json()


def press(console, fields, seen=None):
    seen = look(console, fields)["outline"] if seen is None else seen
    return console.post("/leitstelle/alarm/", fields | {"seen": json.dumps(seen)})


def test_the_key_alarms_what_was_seen_and_a_double_press_once(valley, console):
    seen = look(console, CALL)["outline"]
    assert seen == [
        "B2 Zimmerbrand · Hauptstraße 1, Berg",
        "Berg: SA1 (TLFA 2000, LF)",
        "Dorf: SA4 (DLK 23-12)",
    ]
    assert press(console, CALL, seen).json() == press(console, CALL, seen).json()
    assert valley.sounded(Incident.objects.get()) == [("Berg", "SA1"), ("Dorf", "SA4")]


def test_a_stale_plan_shows_the_difference_and_one_more_press_confirms(valley, console):
    seen = look(console, CALL)["outline"]
    valley.alarm("Eck", "Zimmerbrand", floor=3)
    refused = press(console, CALL, seen)
    assert (refused.status_code, Incident.objects.count()) == (409, 1)
    assert "<del>Dorf: SA4 (DLK 23-12)</del>" in refused.json()["parts"]["proposal"]
    assert press(console, CALL, refused.json()["outline"]).status_code == 200


@pytest.mark.parametrize("change", [{"where": "hauptstr 2 feld"}, {"extras": "SRF"}, {"persons": "on"}])
def test_a_key_that_comes_back_with_a_changed_call_does_not_swallow_it(valley, console, change):
    press(console, CALL)
    answer = press(console, CALL | change)
    assert (answer.status_code, answer.json()["key_is_used"]) == (409, True)


def test_a_street_in_several_villages_gives_a_choice_and_no_plan(valley, console):
    answer = look(console, CALL | {"where": "Hauptstraße 1"})
    assert answer["outline"] is None
    assert answer["parts"]["where-options"].count('aria-selected="false"') == 5


def test_a_bare_level_names_no_keyword(valley, console):
    assert look(console, CALL | {"what": "t2"})["outline"][0] == "T2 · Hauptstraße 1, Berg"


def test_words_that_fit_no_keyword_are_alarmed_with_a_level_of_ones_own(valley, console):
    assert look(console, CALL | {"what": "xyzzy"})["outline"] is None
    press(console, CALL | {"what": "xyzzy", "level": "T1"})
    assert Incident.objects.get().keyword == "xyzzy"


def test_without_any_map_a_place_is_enough_and_the_times_are_labelled(db, console):
    load_region(region(), "valley")
    proposal = look(console, CALL | {"where": "berg"})["parts"]["proposal"]
    assert "Luftlinie" in proposal
    assert press(console, CALL | {"where": "berg"}).status_code == 200


def test_a_broken_address_search_leaves_places_to_pick(valley, console, monkeypatch):
    monkeypatch.setattr("geo.current_map.atlas.Atlas.search", lambda *arguments: 1 / 0)
    assert "Berg" in look(console, CALL)["parts"]["where-options"]


def test_notes_on_an_object_show_with_the_address(valley, console):
    data = region()
    entry = {"name": "Heim", "kind": "object", "address": "Hauptstraße 1", "lat": lat_at(3.1), "lon": LON}
    data["brigades"][1]["special_orders"] = [entry | {"notes": "Schlüsselsafe links"}]
    valley.load(data)
    assert "Schlüsselsafe links" in look(console, {"where": CALL["where"]})["parts"]["proposal"]


def test_wer_never_holds_up_an_alarm(valley, console):
    fields = CALL | {"caller": "x" * 10_000, "phone": "hat aufgelegt\x00"}
    assert "ersten 100 Zeichen" in look(console, fields)["parts"]["proposal"]
    assert press(console, fields).status_code == 200


@pytest.mark.parametrize(
    ("name", "limit"), [("where", "200"), ("what", "200"), ("note", "1000"), ("floor", "99")]
)
def test_ten_thousand_characters_are_refused_with_the_limit(valley, console, name, limit):
    answer = press(console, CALL | {name: "9" * 10_000}, [])
    assert (answer.status_code, Incident.objects.count()) == (422, 0)
    assert limit in answer.text


def test_users_text_stays_text_on_the_page_and_in_the_alarm(valley, console):
    nasty = "<script>x</script> =1+1 a/b\n🚒"
    fields = CALL | {"what": nasty, "level": "B1", "note": nasty, "caller": nasty, "extras": nasty}
    pages = [json.dumps(look(console, fields))]
    incident = press(console, fields).json()["incident"]
    console.post(f"/leitstelle/einsatz/{incident}/lage/", {"text": nasty})
    console.post("/leitstelle/parken/", fields | {"key": "parked-call"})
    pages += [console.get(path).text for path in ("/leitstelle/stand/", f"/leitstelle/einsatz/{incident}/")]
    assert all("&lt;script&gt;" in page and "<script>" not in page for page in pages)
    valley.sweep()
    assert activations(incident)[0].text.split("/")[4:7] == ["Berg", "Hauptstraße", "1"]


def test_an_untouched_field_does_not_undo_a_colleagues_change(valley, console, login):
    incident = valley.alarm("Berg", "Kaminbrand")
    loaded = console.get(f"/leitstelle/einsatz/{incident.pk}/entwurf/").json()
    press(login("dispatcher"), loaded | {"what": "b2", "keyword": "", "key": "colleague"})
    press(console, loaded | {"extras": "DLK", "key": "my-own-key"})
    incident.refresh_from_db()
    assert (incident.level, incident.keyword) == ("B2", "Kaminbrand")
    assert valley.sounded(incident) == [("Berg", "SA3"), ("Berg", "SA1"), ("Dorf", "SA4")]


def test_a_parked_call_waits_for_any_console_and_turns_urgent(valley, console, login):
    console.post("/leitstelle/parken/", CALL | {"caller": "Frau Roth"})
    valley.wait(minutes=3)
    [task] = valley.tasks("waiting_call")
    colleague = login("dispatcher")
    draft = colleague.get(f"/leitstelle/aufgabe/{task.pk}/entwurf/").json()
    assert (task.urgency, draft["caller"]) == (2, "Frau Roth")
    press(colleague, draft)
    task.refresh_from_db()
    assert (task.done_by, task.draft) == (str(colleague.user), {})


def test_only_a_call_that_is_near_in_place_and_time_is_offered_for_attaching(valley, console):
    valley.alarm("Berg", level="B1")
    assert "Derselbe Einsatz" in look(console, {"where": "hauptstr 2 berg"})["parts"]["proposal"]
    assert "Derselbe Einsatz" not in look(console, {"where": "hauptstr 2 au"})["parts"]["proposal"]
    valley.clock.shift(4 * 3600)
    assert "Derselbe Einsatz" not in look(console, {"where": "hauptstr 2 berg"})["parts"]["proposal"]


def test_the_board_filters_and_groups_by_brigade(valley, console):
    for place in ("Eck", "Feld", "Eck"):
        valley.alarm(place, level="T0")
    assert console.get("/leitstelle/stand/?suche=feld").json()["parts"]["board-count"] == "1 von 3"
    grouped = console.get("/leitstelle/stand/?ansicht=feuerwehr").json()["lists"]["board"]["html"]
    assert 'Eck <span class="count">2</span>' in grouped


def test_the_wall_has_nothing_to_press(valley, login):
    valley.alarm("Au", level="T0")
    lists = login("wall").get("/wand/stand/").json()["lists"]
    assert "Hauptstraße 1, Au" in lists["board"]["html"]
    assert "<button" not in lists["board"]["html"] + lists["tasks"]["html"]


def test_a_console_gets_only_the_rows_that_it_lacks(valley, console):
    def board(shown=""):
        return console.get("/leitstelle/stand/", {"board": shown}).json()["lists"]["board"]

    first = valley.alarm("Au", level="B1")
    shown = board()["version"]
    valley.alarm("Feld", level="B1")
    assert board(shown)["html"].endswith(f'<li id="incident-{first.pk}" data-same></li>')
    assert "data-same" not in board("unknown")["html"]


def test_proposal_and_feed_take_as_many_queries_for_much_as_for_little(
    valley, console, django_assert_max_num_queries, monkeypatch
):
    # What is kept for a few seconds must not run out between the two counts.
    for keeper in ("accounts.permissions.sessions", "dispatch.console.open_rows"):
        monkeypatch.setattr(f"{keeper}.monotonic", lambda: 1e9)

    def queries():
        with django_assert_max_num_queries(40) as counted:
            look(console, CALL | {"what": "gebäudebrand"})
            console.get("/leitstelle/stand/")
        return len(counted)

    valley.alarm("Berg", level="B1")
    queries()
    valley.alarm("Au", level="T1")
    few = queries()
    for place in ("Au", "Berg", "Dorf", "Eck", "Feld"):
        valley.alarm(place, level="B2")
    assert queries() == few


def test_a_kept_row_follows_each_change_to_its_incident(valley, console):
    def board():
        return console.get("/leitstelle/stand/").json()["lists"]["board"]["html"]

    incident = valley.alarm("Au", level="B1")
    for line, shown in [("au besetzt", "gemeldet"), ("klf au aus", "ausgerückt"), ("au ein", "umgekehrt")]:
        board()
        console.post("/leitstelle/funk/", {"line": line, "do": ""})
        assert shown in board()
    console.post("/leitstelle/platz/", {"incident": incident.pk})
    assert console.user.last_name in board()
    console.post(f"/leitstelle/einsatz/{incident.pk}/abschluss/")
    assert board() == ""


def test_a_route_leads_from_the_station_to_the_scene(valley, console):
    scene = look(console, CALL)["scene"]
    asked = {"scene": json.dumps(scene), "brigades": f"{valley.id_of('Dorf')},999"}
    [route] = console.post("/leitstelle/strecken/", asked).json()["routes"]
    assert (route["path"][0][0], route["path"][-1][0]) == pytest.approx((lat_at(7), scene["lat"]), abs=1e-4)
