from django.test import Client
from django.views.defaults import server_error

from accounts.roles import Role


def test_the_page_for_a_server_error_needs_no_database(rf):
    assert "Störung" in server_error(rf.get("/")).text


def test_refusals_are_explained_in_german(login):
    client = login(Role.DISPATCHER)
    assert "Kein Zugriff" in client.get("/verwaltung/personen/").text
    assert "Seite nicht gefunden" in client.get("/gibt-es-nicht/").text
    assert "FLORIAN_PUBLIC_URL" in client.get("/anmelden/", headers={"Host": "example.org"}).text
    assert "Formular ist abgelaufen" in Client(enforce_csrf_checks=True).post("/anmelden/").text


def test_pages_allow_nothing_inline_and_nothing_from_elsewhere(client, db):
    policy = client.get("/anmelden/")["Content-Security-Policy"].split("; ")
    assert {"default-src 'self'", "img-src 'self' data:", "frame-ancestors 'none'"} <= set(policy)
    assert "unsafe" not in str(policy)
