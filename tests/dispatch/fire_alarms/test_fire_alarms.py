from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from accounts.models import Token
from accounts.roles import Role
from dispatch.models import FireAlarmSystem, Task
from tests.dispatch.three_brigades import settle_valley

NEW = "/brandmeldeanlagen/neu/"


@pytest.fixture
def valley(db):
    return settle_valley()


@pytest.fixture
def lfkdo(valley, login):
    return login(Role.LFKDO)


def register(client, path=NEW, **typed):
    keyword = client.get(NEW).context["form"].initial["keyword"]
    return client.post(path, {"name": "Schule", "where": "hauptstr 2 berg", "keyword": keyword, **typed})


def report(secret, message="1"):
    headers = {"Authorization": f"Bearer {secret}"}
    return (
        Client().post("/api/v1/fire-alarms", {"id": message}, "application/json", headers=headers).status_code
    )


def test_a_registered_system_opens_a_call_with_the_token_that_is_shown_once(lfkdo):
    answer = register(lfkdo)
    secret = answer.context["secret"]
    assert f"Authorization: Bearer {secret}" in answer.text
    assert "no-store" in answer["Cache-Control"]
    assert report(secret) == 201
    assert Task.objects.get().text == "Brandmeldeanlage: Schule, Hauptstraße 2, Berg"
    assert secret not in lfkdo.get("/brandmeldeanlagen/").text


def test_renewing_and_retiring_end_the_token(lfkdo):
    old = register(lfkdo).context["secret"]
    path = f"/brandmeldeanlagen/{FireAlarmSystem.objects.get().pk}/"
    new = lfkdo.post(f"{path}token/").context["secret"]
    assert (report(old), report(new)) == (401, 201)
    lfkdo.post(f"{path}abmelden/")
    assert report(new, "2") == 401
    assert "neu anmelden" in lfkdo.post(f"{path}token/", follow=True).text
    assert not Token.objects.filter(revoked_at=None).exists()


def test_a_change_keeps_the_token(lfkdo):
    secret = register(lfkdo).context["secret"]
    path = f"/brandmeldeanlagen/{FireAlarmSystem.objects.get().pk}/"
    register(lfkdo, path, where="Hauptstraße 3, Au", notes="Safe <links>")
    assert "Safe &lt;links&gt;" in lfkdo.get(path).text
    assert report(secret) == 201
    assert Task.objects.get().text.endswith("Hauptstraße 3, Au")


def test_sending_the_form_twice_registers_once(lfkdo):
    register(lfkdo)
    assert "schon angemeldet" in register(lfkdo).text
    register(lfkdo, where="Hauptstraße 2, Au")
    assert FireAlarmSystem.objects.count() == 2


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"where": "Hauptstraße 2"}, "nicht eindeutig"),
        ({"where": "Xyzzy"}, "nicht gefunden"),
        ({"name": "x" * 10_000}, "100"),
        ({"name": "a\x07b"}, "Steuerzeichen"),
        ({"name": "BÃ¤ckerei"}, "Umlaute zerstört"),
        ({"keyword": "Erfunden"}, "kein Stichwort"),
    ],
)
def test_bad_input_is_explained_and_nothing_typed_is_lost(lfkdo, typed, message):
    answer = register(lfkdo, notes="Zufahrt hinten", **typed)
    assert message in str(answer.context["form"].errors)
    assert "Zufahrt hinten" in answer.text
    assert not FireAlarmSystem.objects.exists()


def test_addresses_are_suggested_while_typing(lfkdo):
    assert (
        'value="Hauptstraße 2, Berg"'
        in lfkdo.get("/brandmeldeanlagen/adressen/", {"where": "hauptstr 2 b"}).text
    )


def test_the_command_prints_the_token_alone_on_the_last_line(valley):
    printed = StringIO()
    call_command("register_fire_alarm", "Schule", "Hauptstraße 2, Berg", stdout=printed)
    assert report(printed.getvalue().splitlines()[-1]) == 201
    with pytest.raises(CommandError, match=r"Adresse: .* nicht gefunden"):
        call_command("register_fire_alarm", "Schule", "Xyzzy")
