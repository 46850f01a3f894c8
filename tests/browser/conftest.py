"""One served valley for a module of browser tests, emptied after each."""

from functools import cache

import httpx
import pytest
from playwright.sync_api import expect

from tests import valley
from tests.installation import Installation


class ServedValley(Installation):
    def open(self):
        self.server = valley.install(self)
        token = self.run("create_token", "Test").stdout.split()[-1]
        headers = {"Authorization": f"Bearer {token}"}
        self.api = httpx.Client(base_url=f"{self.url}/api/v1", headers=headers, timeout=60, trust_env=False)
        self.session_cookie = cache(self.session_cookie)

    def alarm(self, place, **call):
        return self.api.post("incidents", json={"where": f"Hauptstraße 1, {place}", **call}).json()["id"]

    def open_ids(self):
        return [incident["id"] for incident in self.api.get("incidents").json()["incidents"]]

    def sounded(self, incident):
        acts = self.api.get("simulator/activations", params={"incident": incident}).json()["activations"]
        return [(act["brigade"], act["signal"]) for act in acts if "KORREKTUR" not in act["text"]]

    def tidy(self):
        for incident in self.open_ids():
            self.api.post(f"incidents/{incident}/close")
        for task in self.api.get("tasks").json()["tasks"]:
            self.api.post(f"tasks/{task['id']}/done")


@pytest.fixture(scope="module")
def served(chromium, request, tmp_path_factory):
    with ServedValley(tmp_path_factory.mktemp("home"), **getattr(request.module, "SETTINGS", {})) as florian:
        florian.open()
        with florian.api:
            yield florian


@pytest.fixture
def florian(served):
    yield served
    served.tidy()


@pytest.fixture
def console(florian, open_page):
    page = open_page(florian, "/leitstelle/", "dispatcher")
    expect(page.locator("#prompt")).to_contain_text("Wo wird")
    return page
