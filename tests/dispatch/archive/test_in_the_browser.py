import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from accounts.roles import Role
from tests.installation import Installation

SETTLE = """
from dispatch.incidents.reporting import record_report
from dispatch.models import Deployment, Incident
from tests.dispatch.three_brigades import alarm, settle_valley
brigades, incident = settle_valley(), alarm(what="Ölspur", caller="Frau Huber")
record_report(incident.pk, brigades["Au"].pk, Deployment.Via.RADIO, "Disponentin")
Incident.objects.update(call_began_at=incident.opened_at)
"""
PAGES = (
    *("/einsaetze/", "/einsaetze/1/", "/betriebstagebuch/", "/statistik/", "/ausfallbuch/", "/aktuell/"),
    *("/brandmeldeanlagen/", "/brandmeldeanlagen/neu/", "/abdeckung/was-waere-wenn/"),
)


def test_a_gap_on_the_map_leads_to_its_order_and_no_page_has_a_serious_barrier(tmp_path, open_page):
    with Installation(tmp_path, PUBLIC_INCIDENTS=1) as florian:
        florian.python(SETTLE)
        florian.serve()
        page = open_page(florian, "/abdeckung/", Role.LFKDO)
        page.get_by_role("button", name="Zeigen").click()
        expect(page.locator("#map")).to_contain_text("0 von 4 Adressen erreicht")
        page.locator("#map").get_by_role("link", name="Sonderalarmierungsordnung beginnen").click()
        expect(page).to_have_url(re.compile(r"/sonderalarmierung/\?bbox=16\."))
        for number, path in enumerate(PAGES):
            page.emulate_media(color_scheme=("light", "dark")[number % 2])
            assert page.goto(florian.url + path).ok
            found = Axe().run(page).response["violations"]
            assert [each["id"] for each in found if each["impact"] in ("serious", "critical")] == [], path
