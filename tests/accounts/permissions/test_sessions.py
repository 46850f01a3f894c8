from datetime import timedelta

import pytest
from django.contrib.auth.middleware import AuthenticationMiddleware
from django.contrib.sessions.middleware import SessionMiddleware
from django.http import HttpResponse

from accounts.permissions.access import DenyByDefault, allow
from accounts.roles import Role
from tests.accounts.credentials import is_logged_in

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("role", [Role.DISPATCHER, Role.STATION, Role.WALL])
def test_a_session_in_use_outlasts_weeks(login, time_machine, role):
    time_machine.move_to("2026-03-11T12:00Z")
    client = login(role)
    for _ in range(40):
        assert is_logged_in(client)
        time_machine.shift(timedelta(hours=23))


@pytest.mark.parametrize(("role", "hours"), [(Role.LFKDO, 4), (Role.DISPATCHER, 24), (Role.WALL, 720)])
def test_an_unused_session_ends(login, time_machine, role, hours):
    time_machine.move_to("2026-03-11T12:00Z")
    client = login(role)
    assert is_logged_in(client)
    time_machine.shift(timedelta(hours=hours, minutes=1))
    assert not is_logged_in(client)


def test_a_keystroke_costs_three_reads_and_no_write(login, rf, django_assert_num_queries):
    client = login(Role.DISPATCHER)
    assert is_logged_in(client)
    view = allow(Role.DISPATCHER)(lambda request: HttpResponse("Vorschlag"))

    def guarded(request):
        return DenyByDefault(view).process_view(request, view, (), {}) or view(request)

    rf.cookies = client.cookies
    with django_assert_num_queries(3) as queries:
        assert SessionMiddleware(AuthenticationMiddleware(guarded))(rf.get("/")).text == "Vorschlag"
    assert all(query["sql"].startswith("SELECT") for query in queries)


def test_a_visitor_without_a_session_is_led_to_the_login(client):
    assert client.get("/konto/").url == "/anmelden/?next=/konto/"


@pytest.mark.parametrize("headers", [{"Sec-Fetch-Mode": "cors"}, {"Accept": "*/*"}, {"HX-Request": "true"}])
def test_a_script_without_a_session_gets_no_login_page(client, headers):
    response = client.get("/konto/", headers=headers)
    assert (response.status_code, response.text) == (401, "Nicht angemeldet.")


def test_htmx_comes_back_to_the_page_and_not_to_its_fragment(client):
    headers = {"HX-Request": "true", "HX-Current-URL": "http://testserver/sirenen/"}
    assert client.get("/konto/", headers=headers)["HX-Redirect"] == "/anmelden/?next=/sirenen/"
