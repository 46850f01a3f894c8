"""The pages as a commander uses them, on a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django_otp.oath import totp
from playwright.sync_api import expect

from tests.accounts.credentials import PASSWORD
from tests.browser.keyboard import see_proposal
from tests.browser.mouse import box_of, draw
from tests.installation import Installation

PHONE = (390, 844)
KEY = "31" * 20
SET_UP = """
from tests.alarmordnung.brigades import store_brigades
from tests.land import store_plain
store_brigades()
store_plain()
"""
ENROL = f"""
from accounts.models import User
User.objects.latest("pk").totpdevice_set.create(name="App", key="{KEY}")
"""


@pytest.fixture(scope="module")
def florian(chromium, tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("home")) as installation:
        installation.python(SET_UP)
        installation.serve()
        yield installation


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def cell(page, level, column="Werktags Arbeitszeit"):
    return page.get_by_role("button", name=f"{level}, {column}:")


def choose(page, level, *signals):
    cell(page, level).click()
    for signal in signals:
        page.locator("#picker").get_by_label(signal).click()


def check_usable(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE[0]
    assert [
        fault["id"] for fault in Axe().run(page).response["violations"] if fault["impact"] != "minor"
    ] == []


def see_room_fire(console, alarm_text):
    console.reload()
    console.fill("#where", "Schulgasse 1 A-Dorf")
    console.fill("#what", "Zimmerbrand")
    see_proposal(console, "TLFA 2000")
    see_proposal(console, alarm_text)


def test_b2_becomes_sa2_only_when_the_lfkdo_has_approved(florian, open_page):
    phone = open_page(florian, "/meine-feuerwehr/", "commander", size=PHONE, brigade_id=1)
    florian.python(ENROL)
    check_usable(phone)
    press(phone, "Ändern")
    choose(phone, "B2", "F Sirene", "SA2")
    press(phone, "Für die ganze Zeile")
    check_usable(phone)
    press(phone, "Speichern und prüfen")
    expect(phone.locator("#effects")).to_contain_text("A-Dorf: SA2 statt F")
    check_usable(phone)
    phone.get_by_label("Passwort").fill(PASSWORD)
    phone.get_by_label("Code").fill(f"{totp(bytes.fromhex(KEY)):06}")
    press(phone, "Unterschreiben und einreichen")
    expect(phone.get_by_text("Wartet auf die Entscheidung")).to_be_visible()

    console = open_page(florian, "/leitstelle/", "dispatcher")
    see_room_fire(console, "A-Dorf/F/B2/")

    lfkdo = open_page(florian, "/eingang/", "lfkdo")
    lfkdo.get_by_role("link", name="Prüfen").click()
    press(lfkdo, "Genehmigen")
    expect(lfkdo.get_by_text("ist genehmigt und gilt ab")).to_be_visible()
    see_room_fire(console, "A-Dorf/SA2/B2/")


def test_the_grid_checks_while_typing_and_fills_whole_columns(florian, open_page):
    phone = open_page(florian, "/meine-feuerwehr/", "commander", size=PHONE, brigade_id=2)
    press(phone, "Ausfüllen")
    choose(phone, "B1", "SMS")
    expect(phone.locator("#picker")).to_contain_text("SMS als alleinige Verständigung")
    phone.locator("#picker").get_by_label("SA3").click()
    expect(phone.locator("#picker .fault")).to_be_empty()
    press(phone, "Fertig")
    press(phone, "Spalte Werktags Arbeitszeit in alle anderen kopieren")
    expect(cell(phone, "B1", "Feiertags")).to_have_text("SA3 + SMS")
    press(phone, "Immer Sirene")
    for level, signal in {"B0": "Tel.", "B1": "F", "G3": "F"}.items():
        expect(cell(phone, level, "Wochenende")).to_have_text(signal)
    press(phone, "Rückgängig")
    expect(cell(phone, "B1", "Wochenende")).to_have_text("SA3 + SMS")
    phone.get_by_label("Wochenende", exact=True).fill("Sa 06:00-Mo 07:00")
    expect(phone.get_by_role("img", name="Sa: 00:00-06:00 kein Zeitfenster")).to_be_visible()
    expect(phone.get_by_label("Wochenende", exact=True)).to_be_focused()


def test_an_area_is_drawn_on_the_map(florian, open_page):
    phone = open_page(florian, "/meine-feuerwehr/", "commander", size=PHONE, brigade_id=2)
    phone.locator("button[value^=special_orders]").click()
    phone.get_by_role("link", name="Gebiet").click()
    phone.get_by_label("Bezeichnung").fill("Wald")
    phone.locator("#map.leaflet-container").wait_for()
    press(phone, "Fläche zeichnen")
    phone.locator("#map").scroll_into_view_if_needed()
    box = box_of(phone.locator("#map"))
    draw(phone, [(box["x"] + x, box["y"] + y) for x, y in ((120, 120), (240, 120), (180, 220))])
    press(phone, "Fertig")
    phone.get_by_label("1. Fahrzeug oder Gerät").fill("LF-EA")
    press(phone, "Übernehmen")
    expect(phone.locator("dl")).to_contain_text("Gebiet um 47.8")
