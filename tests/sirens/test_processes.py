"""Florian, the gateway and a browser, each in a process of its own."""

import json

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.installation import Installation, free_port, is_listening, wait_for
from tests.sirens import peers
from tests.sirens.sses import SECRET, BehindGateway

SET_UP = """
from sirens.models import Endpoint
from tests.sirens.doing import alarm, make_brigade
for name, url in {urls!r}.items():
    brigade = make_brigade(name)
    Endpoint.objects.create(brigade=brigade, gateway_url=url, gateway_secret={secret!r})
    alarm(brigade, "F", incident=900)
"""
STATES = """
import json
from sirens.models import Transmission
print(json.dumps(dict(Transmission.objects.filter(incident_id=900).values_list("brigade__name", "state"))))
"""


def test_a_killed_sender_and_a_hanging_gateway_lose_and_double_nothing(installation, tmp_path):
    port = free_port()
    with (
        peers.running(peers.HttpPeer()) as hanging,
        Installation(tmp_path / "far", GATEWAY_SECRET=SECRET) as far,
    ):
        hanging.answers = [peers.HANG] * 99
        far.start("sses_gateway", "--endpoint", 2, "--port", port, "--florian", installation.url)
        urls = {"Hängt": hanging.url, "Echt": f"http://127.0.0.1:{port}/commands", "Simuliert": ""}
        installation.python(SET_UP.format(urls=urls, secret=SECRET))
        wait_for(lambda: is_listening(port))
        gateway = BehindGateway(f"http://127.0.0.1:{port}")
        gateway.link(ack_loss=1)

        first = installation.serve()
        wait_for(gateway.sounded)
        first.kill()
        gateway.link()
        gateway.fault("Akku")
        installation.serve()

        wait_for(lambda: not gateway.state().events)
        wanted = {"Hängt": "waiting", "Echt": "confirmed", "Simuliert": "confirmed"}
        wait_for(lambda: json.loads(installation.python(STATES)) == wanted)
        assert gateway.sounded() == ["F"]
        assert not list(far.home.glob("*.sqlite3"))
        assert SECRET not in installation.log.read_text() + far.log.read_text()


def test_the_panel_shows_an_alarm_and_its_keys_answer(installation, open_page):
    installation.python(SET_UP.format(urls={"A-Dorf": ""}, secret=""))
    installation.serve()
    page = open_page(installation, "/sses/", "station", brigade_id=1)
    expect(page.locator("#orders")).to_contain_text("Dorfstraße 1, A-Dorf")
    page.get_by_role("button", name="Ton einschalten").click()
    page.get_by_label("Sprachspeicher").fill("halb getippt")
    page.get_by_role("button", name="Feuerwehrhaus besetzt").click()
    expect(page.locator("#manned")).to_contain_text("Gemeldet um")
    page.get_by_role("button", name="Warnung", exact=True).click()
    expect(page.locator("#siren")).to_contain_text("3 Minuten Dauerton")
    expect(page.locator("#sses")).to_have_attribute("data-phase", "tone")
    expect(page.get_by_label("Sprachspeicher")).to_have_value("halb getippt")
    assert Axe().run(page).violations_count == 0
