"""axe-core finds nothing serious on any page of any role's menu, light or dark."""

from collections import defaultdict

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.keyboard import type_call

BERG = 2
# Each role's scope, and the title of the page that it begins on.
ROLES = {
    "dispatcher": ({}, "Leitstelle"),
    "lfkdo": ({}, "Eingang"),
    "commander": ({"brigade_id": BERG}, "Feuerwehr Berg"),
    "section": ({"district": "Tal", "section": "1"}, "Mein Bereich"),
    "specialist": ({"service": "Tauchdienst"}, "Mein Bereich"),
    "station": ({"brigade_id": BERG}, "SSES Berg"),
    "wall": ({}, "Wandanzeige"),
}
# The dark scheme changes nothing but colours.
RULES = {"light": {}, "dark": {"runOnly": ["color-contrast", "link-in-text-block"]}}


def serious_findings(page):
    findings = []
    for scheme, rules in RULES.items():
        page.emulate_media(color_scheme=scheme)
        result = Axe().run(page, options={"resultTypes": ["violations"], **rules}).response
        findings += [
            f"{page.url} {scheme}: {violation['id']} at {node['target']}"
            for violation in result["violations"]
            for node in violation["nodes"]
            if node["impact"] in ("serious", "critical")
        ]
    return findings


@pytest.fixture(scope="module")
def checked():
    """By window size. A page that several roles share is checked for the first of them."""
    return defaultdict(set)


@pytest.fixture
def incident(florian):
    florian.alarm("Au", level="T0")
    return florian.alarm("Berg", what="Zimmerbrand", floor=2, persons_in_danger=True)


def test_the_console_with_a_proposal_an_incident_and_tasks(console, incident):
    type_call(console, "haupt 2 berg", "gebäudebrand", "Derselbe Einsatz?")
    expect(console.locator("#tasks")).to_contain_text("Nicht erreicht")
    assert serious_findings(console) == []
    console.locator(f"#show-{incident}").click()
    expect(console.locator("#journal")).to_be_visible()
    assert serious_findings(console) == []


@pytest.mark.parametrize("role", ROLES)
def test_the_first_page_of_a_role_and_every_page_of_its_menu(florian, incident, open_page, checked, role):
    scope, first_page = ROLES[role]
    size = (390, 844) if role == "commander" else (1366, 768)
    page = open_page(florian, "/", role, size=size, **scope)
    expect(page).to_have_title(f"{first_page} · Florian")
    if role == "wall":
        expect(page.locator(f"#incident-{incident}")).to_be_visible()
    findings = serious_findings(page)
    urls = page.locator(".topbar .menu a:not([aria-current])").evaluate_all("all => all.map(a => a.href)")
    for url in sorted(set(urls) - checked[size]):
        checked[size].add(url)
        assert page.goto(url).ok, url
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), url
        findings += serious_findings(page)
    assert findings == []
