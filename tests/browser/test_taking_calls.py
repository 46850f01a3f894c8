import pytest
from playwright.sync_api import expect

from tests.browser.keyboard import press_alarm, see_proposal, type_call
from tests.installation import wait_for

BERG = 2


def test_a_call_by_keyboard_sounds_the_siren_and_besetzt_shows_on_the_console(florian, console, open_page):
    panel = open_page(florian, f"/sses/{BERG}/", "station", brigade_id=BERG)
    console.evaluate("addEventListener('keydown', () => (window.keystrokes = (window.keystrokes ?? 0) + 1))")
    type_call(console, "haupt 1 berg", "gebäudeb", "B3")
    expect(console.locator("#map .route")).to_have_count(console.locator("#lines > li").count())
    incident = press_alarm(console)
    assert console.evaluate("keystrokes") <= 25

    expect(panel.locator("#siren.running")).to_be_visible()
    expect(panel.locator("#orders")).to_contain_text("Gebäudebrand")
    unit = console.locator(f"#unit-{incident}-{BERG}")
    expect(unit.locator("time")).to_contain_text("07:")
    panel.locator("#manned").click()
    expect(unit).to_contain_text("gemeldet")
    expect(console.locator("#where")).to_be_focused()
    expect(console.locator("#where")).to_be_empty()


def test_enter_never_alarms_and_a_double_press_alarms_once(florian, console):
    type_call(console, "haupt 1 eck", "kaminbrand", "Eck")
    for _field in range(8):
        console.keyboard.press("Enter")
    see_proposal(console, "Kaminbrand")
    assert florian.open_ids() == []
    console.keyboard.press("Control+Enter")
    incident = press_alarm(console)
    assert wait_for(lambda: florian.sounded(incident)) == [("Eck", "F")]
    assert florian.open_ids() == [incident]


def test_a_street_in_several_villages_is_chosen_with_the_arrow_keys(console):
    console.keyboard.type("hauptstraße 2")
    see_proposal(console, "Welcher Ort")
    second = console.locator("#where-options li").nth(1).inner_text().splitlines()[0]
    console.keyboard.press("ArrowDown")
    console.keyboard.press("ArrowDown")
    type_call(console, "", "ölspur", second)


def test_b1_is_raised_to_b2(florian, console):
    type_call(console, "haupt 1 au", "kaminbrand", "Kaminbrand")
    incident = press_alarm(console)
    expect(console.locator("#change")).to_be_visible()
    console.keyboard.press("Alt+n")
    expect(console.locator("#call-title")).to_contain_text("ändern")
    console.keyboard.type("zimmerbrand")
    see_proposal(console, "B2 Zimmerbrand")
    assert press_alarm(console) == incident
    wait_for(lambda: len(florian.sounded(incident)) == 3)
    assert florian.sounded(incident) == [("Au", "SA2"), ("Au", "F"), ("Berg", "SA1")]
    expect(console.locator(f"#incident-{incident} .level")).to_have_text("B2")


def test_the_phone_chain_to_its_end(florian, console):
    type_call(console, "haupt 1 au", "gelöschter brand", "B0")
    incident = press_alarm(console)
    for person in ("Anna Adler", "Bruno Bär", "Carla Čech"):
        expect(console.locator("#tasks")).to_contain_text(person)
        console.get_by_role("button", name="Nicht erreicht").click(delay=450)
    expect(console.locator(f"#incident-{incident} .level")).to_have_text("B1")
    assert wait_for(lambda: florian.sounded(incident)) == [("Au", "SA2")]


def test_a_second_call_is_noticed_and_attached_with_one_key(florian, console):
    incident = florian.alarm("Dorf", level="B1")
    console.keyboard.type("haupt 2 dorf")
    console.keyboard.press("Tab")
    console.keyboard.type("Frau Nachbar")
    see_proposal(console, "Derselbe Einsatz?")
    console.keyboard.press("F9")
    expect(console.locator("#incident-facts")).to_contain_text("Frau Nachbar")
    assert florian.open_ids() == [incident]


def test_a_half_typed_call_survives_a_reload_and_can_be_parked(console):
    type_call(console, "haupt 3 feld", "wespen", "T0")
    console.reload()
    see_proposal(console, "Hauptstraße 3, Feld")
    console.keyboard.press("F8")
    expect(console.locator("#where")).to_be_empty()
    console.get_by_role("button", name="Übernehmen").click()
    expect(console.locator("#what")).to_have_value("wespen")


def test_a_ladder_taken_meanwhile_is_pointed_out_before_it_is_alarmed(florian, console):
    type_call(console, "haupt 1 berg", "zimmerbrand", "B2")
    console.keyboard.press("Alt+o")
    console.keyboard.type("3")
    see_proposal(console, "DLK 23-12")
    florian.alarm("Eck", what="Zimmerbrand", floor=2)
    expect(console.locator("#difference")).to_contain_text("Feld: F (TMB 27)")


def test_the_dispatcher_drops_a_brigade_and_picks_a_signal(florian, console):
    type_call(console, "haupt 1 au", "zimmerbrand", "Berg")
    console.get_by_role("checkbox", name="Berg").uncheck()
    see_proposal(console, "Berg abgewählt")
    console.get_by_label("Signal für Au").select_option("SA5")
    see_proposal(console, "Au/SA5/B2")
    incident = press_alarm(console)
    assert wait_for(lambda: florian.sounded(incident)) == [("Au", "SA5")]


@pytest.mark.parametrize("size", [(1920, 1080), (1366, 768)])
def test_the_page_never_scrolls_and_the_question_mark_lists_the_keys(florian, open_page, size):
    page = open_page(florian, "/leitstelle/?wo=haupt+1+au&was=gebäudebrand&og=3", "dispatcher", size=size)
    see_proposal(page, "B3")
    for control in ("#alarm", "#extras", "#radio-line", "#clock", ".topbar-end"):
        expect(page.locator(control)).to_be_in_viewport(ratio=1)
    page.locator("#note").press("?")
    expect(page.locator("#keys")).to_be_visible()
