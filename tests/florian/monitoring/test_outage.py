import pytest
from django.db import OperationalError, transaction
from django.urls import path

from accounts.permissions.access import public

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.urls(__name__)]


@public
def fails(request):
    if "commit" in request.GET:
        with transaction.atomic():
            pass
    raise OperationalError("server closed the connection unexpectedly")


@public
def has_a_bug(request):
    raise ZeroDivisionError


urlpatterns = [path("seite/", fails), path("api/v1/call", fails), path("bug/", has_a_bug)]


@pytest.fixture
def client(client):
    client.raise_request_exception = False
    return client


def test_a_page_names_the_outage_and_tries_again_by_itself(client):
    response = client.get("/seite/", headers={"Accept": "text/html"})

    assert (response.status_code, response["Refresh"]) == (503, "5")
    assert "Die Datenbank ist nicht erreichbar." in response.text
    assert "nichts gesendet" not in response.text


def test_a_script_gets_one_plain_sentence(client):
    response = client.post("/seite/", headers={"HX-Request": "true", "Accept": "text/html"})

    assert (response.status_code, response["Florian-Outcome"]) == (503, "nothing")
    assert response.text.endswith("Es wurde nichts gespeichert und nichts gesendet.")


def test_the_api_answers_json(client):
    response = client.post("/api/v1/call")

    assert (response.status_code, response.json()["outcome"]) == (503, "nothing")


def test_after_a_commit_nobody_is_told_that_nothing_was_sent(client):
    response = client.post("/api/v1/call?commit")

    assert response.json()["outcome"] == "unknown"
    assert "nichts gesendet" not in response.json()["error"]


def test_other_faults_are_not_blamed_on_the_database(client):
    assert client.get("/bug/").status_code == 500
