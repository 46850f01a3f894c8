"""Every route, as every role and as nobody. A route that is not in the table fails the test."""

import re
from copy import deepcopy
from datetime import timedelta
from uuid import uuid4

import pytest
from django.db import transaction
from django.test import Client
from django.urls import get_resolver
from django.utils import timezone

from accounts.models import Grant
from accounts.permissions.access import rule_of
from accounts.roles import Role
from alarmordnung.models import FormVersion
from sirens.models import Exercise
from tests.dispatch.conftest import empty_valley, valley  # noqa: F401

# The routes' ids all belong to the brigade Au, in section 1 of the district Tal.
OWN_COMMAND = {"commander", "deputy"}
OWN_SUPERIORS = {"section", "district", "lfkdo"}
ANY_COMMAND = OWN_COMMAND | {"other commander"}
ANY_SUPERIORS = OWN_SUPERIORS | {"other section", "other district"}
DISPATCHER, LFKDO = {"dispatcher"}, {"lfkdo"}
CENTRE = DISPATCHER | LFKDO
OWN_LINE = OWN_COMMAND | OWN_SUPERIORS | DISPATCHER
ANY_LINE = ANY_COMMAND | ANY_SUPERIORS | DISPATCHER
PEOPLE = ANY_LINE | {"specialist"}
LOGGED_IN = PEOPLE | {"station", "other station", "wall"}
EVERYBODY = LOGGED_IN | {"nobody"}
# Sessions count for nothing here: these ask for a token or a signature.
BY_SECRET = set()

# The first pattern that fits the whole route holds.
ADMITTED = {
    r"|healthz|anmelden/(code/)?|abmelden/|passwort/vergessen/|passwort/<uidb64>/<token>/": EVERYBODY,
    r"demo/(als/<username>/)?|aktuell(/|\.json)|zivilschutz/cap/(<key>\.xml)?": EVERYBODY,
    r"api/|api/v1/|api/v1/openapi\.json": EVERYBODY,
    r"api/v1/.+|metrics|sirenen/<brigade_id>/gateway/": BY_SECRET,
    r"konto/(passwort/)?|karte/.+": LOGGED_IN,
    r"konto/zweiter-faktor/|regelwerk/": PEOPLE,
    r"hilfe/(<name>/|bilder/<name>\.png)?": PEOPLE,
    r"leitstelle/.*": DISPATCHER,
    r"wand/(stand/)?": CENTRE | {"wall"},
    r"(einrichtung|verwaltung|stichworte|gebiete|brandmeldeanlagen|statistik)/.*": LFKDO,
    r"einsaetze/(export\.<suffix>)?|abdeckung/(jetzt/|was-waere-wenn/)?": ANY_LINE,
    r"einsaetze/(<incident_id>/(einsatz\w+\.pdf)?|feuerwehr/<brigade_id>/)": OWN_LINE,
    r"betriebstagebuch/|ausfallbuch(/|\.pdf)|postausgang/|sperren/.*|zivilschutz/(<key>/(stand/)?)?": CENTRE,
    r"sses/": ANY_COMMAND | {"station", "other station"},
    r"sses/<brigade_id>/.*": OWN_COMMAND | LFKDO | {"station"},
    r"sirenen/uebungen/": CENTRE | ANY_COMMAND,
    r"sirenen/uebungen/<exercise_id>/abmelden/": CENTRE | OWN_COMMAND,
    r"sirenen/(<brigade_id>/(verkehr/)?|ortsteile/|probe/)?": CENTRE,
    r"meine-feuerwehr/": ANY_COMMAND,
    r"mein-bereich/": ANY_SUPERIORS - LFKDO | {"specialist"},
    r"eingang/": ANY_SUPERIORS,
    r"formblaetter/|feuerwehren/": CENTRE,
    r"formblaetter/meine/": PEOPLE - DISPATCHER,
    r"formblaetter/aendern/": OWN_COMMAND,
    r"fassungen/<version_id>/(pdf/|anhang/<position>/|wirkung/|ausprobieren/)?": OWN_LINE,
    r"fassungen/<version_id>/(genehmigen|zurueckweisen)/": OWN_SUPERIORS,
    r"fassungen/<version_id>/(bearbeiten|eintra.+|verwerfen|unterschreiben|zurueckziehen)/": OWN_COMMAND,
    r"feuerwehren/<brigade_id>/": OWN_LINE,
    r"feuerwehren/<brigade_id>/(ausfall|zeitraum)/.*": OWN_COMMAND | CENTRE,
    r"feuerwehren/<brigade_id>/sonderalarmierung/": OWN_COMMAND | OWN_SUPERIORS,
    r"feuerwehren/(neu/|<brigade_id>/(stammdaten|fahrzeuge)/.*)": LFKDO,
}
WORDS = {"suffix": "csv", "kind": "area", "step": "nichts", "position": 0, "zoom": 12}


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(pattern, "url_patterns"):
            yield from routes(pattern.url_patterns, prefix + str(pattern.pattern))
        else:
            yield prefix + str(pattern.pattern), pattern.callback


def admitted_to(route):
    plain = re.sub(r"<\w+:", "<", route)
    return next((visitors for pattern, visitors in ADMITTED.items() if re.fullmatch(pattern, plain)), None)


@pytest.fixture
def visitors(valley, login):  # noqa: F811
    au, feld = valley.id_of("Au"), valley.id_of("Feld")
    return {
        "nobody": Client(),
        **{role: login(role) for role in ("dispatcher", "lfkdo", "wall")},
        **{role: login(role, brigade_id=au) for role in ("commander", "deputy", "station")},
        **{f"other {role}": login(role, brigade_id=feld) for role in ("commander", "station")},
        "section": login("section", district="Tal", section="1"),
        "other section": login("section", district="Tal", section="2"),
        "district": login("district", district="Tal"),
        "other district": login("district", district="Anderswo"),
        "specialist": login("specialist", service="Tauchdienst"),
    }


@pytest.fixture
def ids(valley):  # noqa: F811
    au, now = valley.id_of("Au"), timezone.now()
    exercise = Exercise.objects.create(
        brigade_id=au, since=now, until=now + timedelta(hours=1), signals=["SA1"]
    )
    return {
        "brigade_id": au,
        "vehicle_id": valley.vehicle("Au", "KLF").pk,
        "incident_id": valley.alarm("Au", level="B1").pk,
        "version_id": FormVersion.objects.get(brigade_id=au).pk,
        "exercise_id": exercise.pk,
        **WORDS,
    }


def url_of(route, ids):
    def value(match):
        return str(ids.get(match[2], {"uuid": uuid4(), "int": 999}.get(match[1], "nichts")))

    return "/" + re.sub(r"<(?:(\w+):)?(\w+)>", value, route)


def answer(client, method, url, data=None):
    """Leaves the database and the session as they were."""
    cookies = deepcopy(client.cookies)
    with transaction.atomic():
        response = getattr(client, method)(url, data)
        transaction.set_rollback(True)
    client.cookies = cookies
    return response


def is_refused(response):
    return (
        response.status_code in (401, 403)
        or response.get("Location", "") == f"/anmelden/?next={response.request['PATH_INFO']}"
    )


def test_every_route_has_a_rule_and_a_row_in_the_table():
    assert [route for route, view in routes() if rule_of(view) is None or admitted_to(route) is None] == []


def test_every_route_admits_exactly_those_whom_the_table_names(visitors, ids):
    assert set(Grant.objects.values_list("role", flat=True)) == set(Role.values)
    assert set(visitors) == EVERYBODY
    wrong = []
    for route, _ in routes():
        for name, client in visitors.items():
            response = answer(client, "get", url_of(route, ids))
            if response.status_code == 405:
                response = answer(
                    client, "post", url_of(route, ids), {"sheet": f"order/{ids['brigade_id']}///"}
                )
            if is_refused(response) == (name in admitted_to(route)):
                wrong.append(f"{route} as {name}: {response.status_code}")
    assert not wrong, "\n".join(wrong)


def test_a_view_without_a_rule_is_refused(visitors, monkeypatch):
    monkeypatch.delattr("dispatch.console.views.console.access_rule")
    assert visitors["dispatcher"].get("/leitstelle/").status_code == 403
