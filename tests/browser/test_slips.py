"""What a tired hand does must not lose a call or alarm a wrong one."""

from playwright.sync_api import expect

from tests.browser.keyboard import press_alarm, see_proposal, type_call


def test_a_new_call_during_a_change_parks_the_change_and_leaves_the_incident_alone(florian, console):
    incident = florian.alarm("Au", what="Kaminbrand")
    console.locator(f"#show-{incident}").click()
    console.locator("#change").click()
    expect(console.locator("#alarm")).to_contain_text(f"Änderung zu Einsatz {incident}")
    console.keyboard.type("zimmerbrand")
    console.keyboard.press("F2")
    expect(console.locator("#where")).to_be_empty()
    type_call(console, "haupt 1 feld", "kaminbrand", "Feld")
    assert press_alarm(console) != incident
    expect(console.locator("#tasks")).to_contain_text("zimmerbrand")
    expect(console.locator(f"#incident-{incident} .level")).to_have_text("B1")


def test_an_incident_that_was_loaded_but_not_changed_is_not_parked(florian, console):
    incident = florian.alarm("Au", what="Kaminbrand")
    console.locator(f"#show-{incident}").click()
    console.locator("#change").click()
    see_proposal(console, "Kaminbrand")
    console.keyboard.press("F2")
    expect(console.locator("#where")).to_be_empty()
    assert "waiting_call" not in [task["kind"] for task in florian.api.get("tasks").json()["tasks"]]


def test_typing_after_a_click_on_the_board_lands_in_the_call(florian, console):
    console.locator(f"#show-{florian.alarm('Au', level='B1')}").click()
    console.keyboard.type("haupt 1 eck")
    expect(console.locator("#where")).to_have_value("haupt 1 eck")


def test_the_alarm_key_says_so_when_it_only_brings_the_proposal_back(florian, console):
    incident = florian.alarm("Au", level="B1")
    type_call(console, "haupt 1 feld", "kaminbrand", "Feld")
    console.locator(f"#show-{incident}").click()
    console.keyboard.press("Control+Enter")
    expect(console.locator("#trouble")).to_contain_text("Noch nicht alarmiert")
    assert florian.open_ids() == [incident]


def test_a_slow_double_click_on_the_alarm_button_hits_nothing_behind_it(console):
    type_call(console, "haupt 1 feld", "kaminbrand", "Feld")
    console.locator("#alarm").click()
    expect(console.locator("#situation")).to_be_visible()
    console.mouse.down(click_count=2)
    console.mouse.up(click_count=2)
    expect(console.locator("#where")).to_be_focused()


def test_a_parked_call_that_is_wiped_by_hand_goes_on_waiting(florian, console):
    console.keyboard.type("eck")
    console.keyboard.press("F8")
    console.get_by_role("button", name="Übernehmen").click()
    expect(console.locator("#where")).to_have_value("eck")
    console.keyboard.press("Control+a")
    console.keyboard.press("Backspace")
    type_call(console, "haupt 1 feld", "kaminbrand", "Feld")
    press_alarm(console)
    assert "waiting_call" in [task["kind"] for task in florian.api.get("tasks").json()["tasks"]]


def test_the_banner_shows_when_only_the_board_stops_coming(florian, console):
    console.locator(f"#show-{florian.alarm('Au', level='B1')}").click()
    console.route("**/leitstelle/stand/*", lambda request: request.fulfill(status=500))
    expect(console.locator("#live")).to_contain_text("Die Anzeige ist der Stand von")


def test_after_a_lost_answer_a_refused_retry_does_not_claim_that_nothing_was_sent(console):
    type_call(console, "haupt 1 feld", "kaminbrand", "Feld")
    console.route("**/alarm/", lambda request: request.abort())
    console.keyboard.press("Control+Enter")
    expect(console.locator("#trouble")).to_contain_text("nicht sicher")
    outage = {
        "headers": {"Florian-Outcome": "nothing"},
        "content_type": "text/plain",
        "body": "nichts gesendet",
    }
    console.route("**/alarm/", lambda request: request.fulfill(status=503, **outage))
    console.keyboard.press("Control+Enter")
    expect(console.locator("#trouble")).to_contain_text("der frühere Versuch")
