from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from accounts.authentication.second_factor import device_of
from accounts.mail.delivery import send_due_mails
from accounts.mail.recipients import users_holding
from accounts.models import AuditEntry, User
from accounts.roles import Role
from tests.accounts.credentials import choose_password, is_logged_in, log_in

PEOPLE = "/verwaltung/personen/"
NEW = "Stadel Kirschbaum Leiter"


@pytest.fixture
def lfkdo(login):
    return login(Role.LFKDO)


def invite(client, **entered):
    person = {"username": "Anna", "last_name": "Kovačić", "email": "anna@example.org", "role": "dispatcher"}
    return client.post(f"{PEOPLE}einladen/", person | entered)


def act(client, user, action="", **entered):
    return client.post(f"{PEOPLE}{user.pk}/{action}", entered, follow=action == "zweiter-faktor/")


def run(*arguments):
    call_command(*arguments, stdout=(output := StringIO()))
    return output.getvalue().splitlines()[-1]


def test_the_link_is_shown_once_and_lets_the_invited_in(lfkdo, client):
    choose_password(client, invite(lfkdo).text, NEW)
    log_in(client, "anna", NEW)
    assert is_logged_in(client)
    for page in (
        f"{PEOPLE}{User.objects.get(username='anna').pk}/",
        "/verwaltung/e-mails/",
        "/verwaltung/protokoll/",
    ):
        assert "anna" in lfkdo.get(page).text
        assert "/passwort/" not in lfkdo.get(page).text


def test_the_invitation_is_mailed(lfkdo, client, mail_server, mailoutbox):
    invite(lfkdo)
    assert "/passwort/" not in lfkdo.get("/verwaltung/e-mails/").text
    send_due_mails()
    assert mailoutbox[0].to == ["anna@example.org"]
    assert choose_password(client, mailoutbox[0].body, NEW).url == "/anmelden/"


@pytest.mark.parametrize(
    ("role", "scope"),
    [
        ("deputy", (8, "", "", "")),
        ("section", (None, "Oberwart", "1", "")),
        ("district", (None, "Güssing", "", "")),
        ("specialist", (None, "", "", "Tauchdienst")),
        ("lfkdo", (None, "", "", "")),
    ],
)
def test_a_role_takes_only_its_own_scope(lfkdo, role, scope):
    invite(
        lfkdo, role=role, brigade_id=8, section='["Oberwart", "1"]', district="Güssing", service="Tauchdienst"
    )
    grants = User.objects.get(username="anna").grants
    assert grants.values_list("brigade_id", "district", "section", "service").get() == scope


@pytest.mark.parametrize(
    ("entered", "field"),
    [
        ({"role": "commander"}, "brigade_id"),
        ({"role": "commander", "brigade_id": 99}, "brigade_id"),
        ({"role": "kaiser"}, "role"),
        ({"username": "LFKDO1"}, "username"),
        ({"username": "anna huber"}, "username"),
        ({"first_name": "x" * 10_000}, "first_name"),
        ({"rank": "H\x00BI"}, "rank"),
        ({"email": "a@example.org\nBcc: b@example.org"}, "email"),
    ],
)
def test_a_fault_stands_beside_its_field_and_nothing_typed_is_lost(lfkdo, entered, field):
    page = invite(lfkdo, **entered).text
    assert f'id="id_{field}_error"' in page
    assert "Kovačić" in page
    assert User.objects.count() == 1


def test_a_change_of_details_is_logged_with_both_values(lfkdo, person):
    act(lfkdo, person("anna", Role.DISPATCHER), last_name="Kovačić\n<b>", email="anna@example.org")
    assert AuditEntry.objects.get().details == "Nachname: „Huber“ → „Kovačić <b>“"
    assert "Kovačić &lt;b&gt;" in lfkdo.get(PEOPLE).text


def test_a_withdrawn_role_stops_working_at_once(lfkdo, login):
    other = login(Role.LFKDO)
    lfkdo.post(f"/verwaltung/rollen/{other.user.grants.get().pk}/entziehen/")
    assert other.get(PEOPLE).status_code == 403


def test_a_session_opened_by_password_alone_never_gains_a_signing_role(lfkdo, login):
    dispatcher = login(Role.DISPATCHER)
    assert "braucht den zweiten Faktor" in act(lfkdo, dispatcher.user, role="lfkdo").text
    assert is_logged_in(dispatcher)
    dispatcher.user.grants.all().delete()
    act(lfkdo, dispatcher.user, role="lfkdo")
    assert dispatcher.get(PEOPLE).status_code == 302


def test_roles_add_up_but_not_twice_and_not_with_a_screen(lfkdo, person):
    user = person("anna", Role.COMMANDER, app=True, brigade_id=7)
    act(lfkdo, user, role="district", district="Güssing")
    assert "hat diese Rolle schon" in act(lfkdo, user, role="commander", brigade_id=7).text
    assert "eigenes Konto" in act(lfkdo, user, role="wall").text
    assert list(users_holding(Role.COMMANDER, Role.DISTRICT_COMMANDER)) == [user]
    assert not users_holding(Role.COMMANDER, district="Güssing")


def test_removal_ends_sessions_for_good(lfkdo, login):
    dispatcher = login(Role.DISPATCHER)
    act(lfkdo, dispatcher.user, "entfernen/")
    assert log_in(Client(), dispatcher.user.username).status_code == 200
    assert not users_holding(Role.DISPATCHER)
    act(lfkdo, dispatcher.user, "neu-einladen/")
    act(lfkdo, dispatcher.user, role="dispatcher")
    assert list(users_holding(Role.DISPATCHER)) == [dispatcher.user]
    assert not is_logged_in(dispatcher)


def test_removal_voids_an_open_invitation(lfkdo, client):
    page = invite(lfkdo).text
    act(lfkdo, User.objects.get(username="anna"), "entfernen/")
    assert "abgelaufen" in choose_password(client, page, NEW).text


def test_the_last_lfkdo_stays_even_when_a_successor_is_only_invited(lfkdo):
    invite(lfkdo, role="lfkdo")
    for action in (
        f"{PEOPLE}{lfkdo.user.pk}/entfernen/",
        f"/verwaltung/rollen/{lfkdo.user.grants.get().pk}/entziehen/",
    ):
        assert "das letzte Konto" in lfkdo.post(action, follow=True).text
    assert lfkdo.get(PEOPLE).status_code == 200


def test_a_lost_phone_is_reset_by_another_and_its_sessions_end(lfkdo, person, client):
    user = person("anna", Role.COMMANDER, app=True, brigade_id=7)
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    act(lfkdo, user, "zweiter-faktor/")
    assert device_of(user) is None
    assert not is_logged_in(client)
    assert "Den eigenen Zugang" in act(lfkdo, lfkdo.user, "zweiter-faktor/").text


def test_people_are_found_by_their_brigade(lfkdo, person):
    person("anna", Role.COMMANDER, brigade_id=7)
    person("berta", Role.DISTRICT_COMMANDER, district="Güssing")
    found = [
        [user.username for user, _ in lfkdo.get(PEOPLE, {"q": q}).context["page"]]
        for q in ("a-dorf", "guessing")
    ]
    assert found == [["anna"], ["berta"]]


def test_create_admin_makes_the_first_account_once(client, db):
    choose_password(client, run("create_admin"), NEW)
    assert users_holding(Role.LFKDO).get().check_password(NEW)
    with pytest.raises(CommandError, match="„admin“ gibt es schon"):
        run("create_admin")


def test_the_last_admin_is_recovered_on_the_command_line(client, person):
    user = person("anna", Role.LFKDO, app=True)
    choose_password(client, run("recover_account", "anna"), NEW)
    assert device_of(user) is None
    assert log_in(client, "anna", NEW).status_code == 302
    with pytest.raises(CommandError, match="Konten des LFKdo: anna"):
        run("recover_account", "ana")
