import pytest
import time_machine

from accounts.roles import Role
from dispatch.incidents.closing import close_incident
from dispatch.incidents.reporting import record_report, record_situation
from dispatch.models import Deployment
from tests.dispatch.three_brigades import JULY_13_01, alarm
from tests.paper.reading import words_in

PATHS = ["/einsaetze/{}/", "/einsaetze/{}/einsatzbefehl.pdf", "/einsaetze/{}/einsatzbericht.pdf"]


def read(client, path, folder):
    response = client.get(path)
    return words_in(response.getvalue(), folder) if path.endswith(".pdf") else response.text


@pytest.mark.parametrize("path", PATHS)
def test_a_call_at_13_01_in_july_shows_13_01(valley, login, tmp_path, path):
    with time_machine.travel(JULY_13_01, tick=False):
        incident = alarm()
    shown = read(login(Role.LFKDO), path.format(incident.pk), tmp_path)
    assert "15.07.2026 13:01:00" in shown
    assert "11:01:00" not in shown


@pytest.mark.parametrize("path", PATHS)
def test_page_and_papers_name_place_caller_and_vehicle(valley, login, tmp_path, path):
    incident = alarm(what="Ölspur", caller="Frau Huber", phone="0664/765 43 21")
    shown = read(login(Role.DISPATCHER), path.format(incident.pk), tmp_path)
    for words in ("Ölspur", "Hauptstraße 1, Au", "Frau Huber", "0664 7654321", "LF"):
        assert words in shown


def test_the_page_holds_the_journal_and_the_transmissions(valley, login):
    incident = alarm(what="Ölspur")
    record_report(incident.pk, valley["Au"].pk, Deployment.Via.RADIO, "Disponentin")
    page = login(Role.LFKDO).get(f"/einsaetze/{incident.pk}/").text
    assert "Au gemeldet, per Funk" in page
    assert "/T1/Ölspur/Au/Hauptstraße/1" in page


def test_only_a_dispatcher_is_led_to_the_console(valley, login):
    incident = alarm()
    link = f"/leitstelle/?einsatz={incident.pk}"
    assert link in login(Role.DISPATCHER).get(f"/einsaetze/{incident.pk}/").text
    assert link not in login(Role.LFKDO).get(f"/einsaetze/{incident.pk}/").text


def test_a_report_is_provisional_until_the_incident_ends(valley, login, tmp_path):
    incident, client = alarm(), login(Role.LFKDO)
    assert "Vorläufig" in read(client, PATHS[2].format(incident.pk), tmp_path)
    close_incident(incident.pk, "Disponentin")
    assert "Vorläufig" not in read(client, PATHS[2].format(incident.pk), tmp_path)


def test_what_was_typed_stays_text(valley, login, tmp_path):
    incident = alarm(what="<script>x</script>", caller="=1+1 🚒", note="a/b\n<b>fett</b> " + "x" * 980)
    record_situation(incident.pk, "Zeile\n" * 160, "Disponentin")
    client = login(Role.LFKDO)
    page = read(client, PATHS[0].format(incident.pk), tmp_path)
    assert "&lt;script&gt;x&lt;/script&gt;" in page
    assert "<b>fett" not in page
    for path in PATHS[1:]:
        paper = read(client, path.format(incident.pk), tmp_path)
        for typed in ("<script>x</script>", "=1+1 [U+1F692]", "a/b", "<b>fett</b>"):
            assert typed in paper


@pytest.mark.parametrize(
    ("role", "scope", "status"),
    [
        (Role.SECTION_COMMANDER, {"district": "Nord", "section": "1"}, 200),
        (Role.SECTION_COMMANDER, {"district": "Süd", "section": "1"}, 403),
        (Role.DISTRICT_COMMANDER, {"district": "Nord"}, 200),
        (Role.DISTRICT_COMMANDER, {"district": "Süd"}, 403),
        (Role.WALL, {}, 403),
    ],
)
def test_officers_see_only_incidents_of_their_area(valley, login, role, scope, status):
    incident, client = alarm("Au"), login(role, **scope)
    paths = [*(path.format(incident.pk) for path in PATHS), f"/einsaetze/feuerwehr/{valley['Au'].pk}/"]
    assert {client.get(path).status_code for path in paths} == {status}


def test_a_commander_sees_where_the_brigade_helped_and_nothing_else(valley, login):
    helped, other = alarm("Öd", "B2", what="Zimmerbrand"), alarm("Au", what="Ölspur")
    client = login(Role.COMMANDER, brigade_id=valley["Berg"].pk)
    assert client.get(f"/einsaetze/{helped.pk}/").status_code == 200
    assert client.get(f"/einsaetze/{other.pk}/").status_code == 403
    recent = client.get(f"/einsaetze/feuerwehr/{valley['Berg'].pk}/").text
    assert "Zimmerbrand" in recent
    assert "Ölspur" not in recent


def test_an_unknown_incident_is_not_found(valley, login):
    assert login(Role.LFKDO).get(f"/einsaetze/{10**30}/").status_code == 404
