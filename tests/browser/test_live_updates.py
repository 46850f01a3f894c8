import re
from concurrent.futures import ThreadPoolExecutor

from playwright.sync_api import expect

from tests.browser.keyboard import see_proposal
from tests.browser.mouse import box_of

BERG = 2


def test_two_consoles_work_on_one_incident_and_see_each_other(florian, console, open_page):
    incident = florian.alarm("Berg", level="B2")
    # Any scope at all makes the cached session that of another dispatcher.
    other = open_page(florian, f"/leitstelle/?einsatz={incident}", "dispatcher", service="")
    console.locator(f"#show-{incident}").click()
    expect(console.locator("#incident-times")).to_contain_text("arbeitet auch daran")
    other.locator("#situation-text").fill("Halb getippt")

    console.keyboard.press("F4")
    console.keyboard.type("tlf berg aus\n")
    expect(other.locator(f"#unit-{incident}-{BERG}")).to_contain_text("ausgerückt")
    expect(other.locator("#situation-text")).to_have_value("Halb getippt")
    other.keyboard.press("Enter")
    expect(console.locator("#incident-facts")).to_contain_text("Halb getippt")

    other.locator("#close").click()
    other.keyboard.press("Enter")
    expect(console.locator("#reopen")).to_be_visible()


def test_typing_during_a_flood_of_updates_loses_no_character(florian, console):
    text = "Zufahrt über den Hof, Schlüssel beim Nachbarn, Hund im Garten. " * 2
    console.locator("#where").fill("haupt 1 berg")
    console.locator("#what").fill("zimmerbrand")
    console.locator("#note").focus()
    with ThreadPoolExecutor(1) as pool:
        flood = [pool.submit(florian.alarm, place, level="T1") for place in ("Berg", "Eck", "Feld") * 10]
        console.keyboard.type(text, delay=20)
    expect(console.locator("#board .incident")).to_have_count(len(flood))
    expect(console.locator("#note")).to_have_value(text)
    expect(console.locator("#note")).to_be_focused()


def test_an_update_does_not_shift_the_button_under_the_pointer(florian, console):
    incident = florian.alarm("Berg", level="B1")
    button = console.locator(f"#report-{incident}-{BERG}")
    button.hover()
    before = box_of(button)
    florian.alarm("Eck", level="B1")
    expect(console.locator("#board .incident")).to_have_count(2)
    assert abs(box_of(button)["y"] - before["y"]) < 1


def test_after_a_server_restart_the_page_catches_up_by_itself(florian, console):
    console.keyboard.type("haupt 1 au\nkaminbrand")
    see_proposal(console, "Kaminbrand")
    florian.server.kill()
    florian.server.wait()
    console.keyboard.press("Control+Enter")
    expect(console.locator("#trouble")).to_contain_text("antwortet nicht")
    expect(console.locator("#live")).to_contain_text("Keine Verbindung")

    florian.server = florian.serve()
    incident = florian.alarm("Feld", level="B1")
    expect(console.locator(f"#incident-{incident}")).to_be_visible()
    expect(console.locator("#live")).to_be_hidden()
    expect(console.locator("body")).to_have_attribute("data-socket", "open")
    expect(console.locator("#what")).to_have_value("kaminbrand")


def test_a_pin_on_the_map_is_no_layer_of_its_own(florian, console):
    florian.alarm("Au", level="B1")
    expect(console.locator("#map .pin-holder")).to_have_attribute("style", re.compile(r"translate\("))
