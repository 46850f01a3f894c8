"""Calls as they really come: in sentences, and one on the heels of another."""

from playwright.sync_api import expect

from tests.browser.keyboard import press_alarm, see_proposal, type_call


def test_the_form_shows_what_was_read_and_one_key_clears_the_people(console):
    type_call(console, "haupt 1 berg", "zimmerbrand 3. og opa am balkon", "angenommen wegen „opa")
    expect(console.locator("#persons-box")).to_be_checked()
    expect(console.locator("#floor")).to_have_attribute("placeholder", "3")
    expect(console.locator("#words .verbatim").last).to_contain_text("balkon")
    console.keyboard.press("Alt+P")
    see_proposal(console, "niemand in Gefahr")
    expect(console.locator("#persons-box")).not_to_be_checked()
    console.keyboard.type(", kind eingeschlossen")
    expect(console.locator("#persons-box")).to_be_checked()


def test_each_question_is_answered_by_one_key(console):
    type_call(console, "haupt 1 berg", "zimmerbrand", "In welchem Stock?")
    console.keyboard.press("Alt+5")
    see_proposal(console, "DLK 23-12")
    console.keyboard.press("Alt+J")
    expect(console.locator("#alarm-text")).to_contain_text("Personen in Gefahr, 5. OG")


def test_keys_typed_while_an_alarm_is_on_its_way_begin_the_next_call(florian, console):
    held = []
    console.route("**/alarm/", lambda route: held.append(route))
    type_call(console, "haupt 1 eck", "kaminbrand", "Eck")
    console.keyboard.press("Control+Enter")
    expect(console.locator("#call")).to_have_attribute("aria-busy", "true")
    console.keyboard.type("2 haupx")
    console.keyboard.press("Backspace")
    console.keyboard.type("t au\nölspur")
    held[0].continue_()
    see_proposal(console, "Hauptstraße 2, Au")
    expect(console.locator("#what")).to_have_value("ölspur")
    assert len(florian.open_ids()) == 1


def test_keys_typed_after_an_alarm_that_failed_wait_for_the_next_call(console):
    held = []
    console.route("**/alarm/", lambda route: held.append(route), times=1)
    type_call(console, "haupt 1 eck", "kaminbrand", "Eck")
    console.keyboard.press("Control+Enter")
    expect(console.locator("#call")).to_have_attribute("aria-busy", "true")
    console.keyboard.type("haupt 2")
    held[0].abort()
    expect(console.locator("#ahead")).to_contain_text("haupt 2")
    console.keyboard.type(" au")
    expect(console.locator("#where")).to_have_value("haupt 1 eck")
    expect(console.locator("#what")).to_have_value("kaminbrand")
    console.keyboard.press("Control+Enter")
    expect(console.locator("#where")).to_have_value("haupt 2 au")


def test_on_a_small_screen_warnings_and_alarm_text_stay_beside_the_key(florian, open_page):
    for _ in range(14):
        florian.alarm("Feld", level="T1")
    page = open_page(florian, "/leitstelle/", "dispatcher", size=(1366, 768))
    # Idle, the room is the board's.
    expect(page.locator("#board > li").nth(9)).to_be_in_viewport()
    type_call(page, "haupt 1 au", "dachstuhl brennt, gasflaschen im keller", "Es fehlt")
    for sight in ("#missing", "#alarm-text", "#alarm"):
        expect(page.locator(sight)).to_be_in_viewport(ratio=1)
    assert press_alarm(page)
