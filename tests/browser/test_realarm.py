from playwright.sync_api import expect

from tests.browser.keyboard import press_alarm, type_call

SETTINGS = {"REALARM_SECONDS": 5}
AU, BERG = 1, 2


def test_a_silent_brigade_gets_the_siren_and_the_next_brigade_is_alarmed(florian, console, open_page):
    panel = open_page(florian, f"/sses/{AU}/", "station", brigade_id=AU)
    expect(console.locator("#lights")).to_contain_text("Frist 5 s")
    type_call(console, "haupt 1 au", "kaminbrand", "Kaminbrand")
    incident = press_alarm(console)
    expect(console.locator(f"#unit-{incident}-{AU}")).to_contain_text("keine Meldung")
    expect(console.locator(f"#unit-{incident}-{BERG}")).to_contain_text("Berg")
    expect(panel.locator("#siren.running")).to_contain_text("Feuer")
    assert florian.sounded(incident)[:3] == [("Au", "SA2"), ("Au", "F"), ("Berg", "SA3")]
