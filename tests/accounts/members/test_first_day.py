from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.accounts.credentials import offered_code

PASSWORD = "Stadel Kirschbaum Leiter"


def assert_accessible(page):
    result = Axe().run(page)
    assert not result.violations_count, result.generate_report()


def test_the_first_admin_sets_up_the_account_and_invites_a_dispatcher(installation, open_page):
    installation.settings["PUBLIC_URL"] = installation.url
    link = installation.run("create_admin").stdout.splitlines()[-1]
    installation.serve()
    page = open_page(installation, link.removeprefix(installation.url), size=(390, 844))
    page.get_by_label("Neues Passwort", exact=True).fill(PASSWORD)
    page.get_by_label("Neues Passwort wiederholen").fill(PASSWORD)
    page.get_by_role("button", name="Passwort speichern").click()

    page.get_by_label("Benutzername").fill("admin")
    page.get_by_label("Passwort").fill(PASSWORD)
    page.get_by_role("button", name="Anmelden").click()
    expect(page.get_by_alt_text("QR-Code")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Code aus der").fill(offered_code(page.content()))
    page.get_by_role("button", name="Einrichten").click()
    expect(page.get_by_title("Benutzermenü")).to_be_visible()

    page.goto(f"{installation.url}/verwaltung/personen/einladen/")
    page.get_by_label("Nachname").fill("Kovačić")
    page.get_by_label("Benutzername").fill("anna")
    page.get_by_label("Rolle", exact=True).select_option("district")
    expect(page.locator("select:visible")).to_have_count(2)
    expect(page.get_by_label("Bezirk", exact=True)).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Rolle", exact=True).select_option("dispatcher")
    page.get_by_role("button", name="Einladen").click()
    expect(page.locator(".secret")).to_contain_text(f"{installation.url}/passwort/")
