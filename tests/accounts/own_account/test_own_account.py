from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.test import Client

from accounts.authentication.second_factor import device_of
from accounts.mail.delivery import send_due_mails
from accounts.models import Mail
from accounts.roles import Role
from tests.accounts.credentials import PASSWORD, choose_password, code_of, is_logged_in, log_in, offered_code

NEW = "Stadel Kirschbaum Leiter"


def change_password(client, old, new):
    return client.post("/konto/passwort/", {"password": old, "new_password1": new, "new_password2": new})


def ask_for_link(client, name):
    page = client.post("/passwort/vergessen/", {"name": name}).text
    send_due_mails()
    return page


def test_a_new_password_keeps_this_session_and_ends_the_others(login):
    here, elsewhere = login(Role.DISPATCHER), Client()
    log_in(elsewhere, here.user.username)
    change_password(here, PASSWORD, NEW)
    assert (is_logged_in(here), is_logged_in(elsewhere)) == (True, False)
    assert log_in(elsewhere, here.user.username, NEW).status_code == 302


@pytest.mark.parametrize(
    ("old", "new", "fault"), [("falsch", NEW, "Das Passwort stimmt nicht"), (PASSWORD, "kurz", "zu kurz")]
)
def test_a_change_needs_the_old_password_and_a_good_new_one(login, old, new, fault):
    client = login(Role.DISPATCHER)
    assert fault in change_password(client, old, new).text
    assert NEW not in str(list(AccessAttempt.objects.values()))
    client.user.refresh_from_db()
    assert client.user.check_password(PASSWORD)


def test_a_mailed_link_sets_the_password_once_and_leaves_the_second_factor(
    client, person, mail_server, mailoutbox
):
    user = person("anna", Role.LFKDO, app=True)
    ask_for_link(client, "Anna@example.org")
    assert choose_password(client, mailoutbox[0].body, NEW).url == "/anmelden/"
    assert "schon verwendet" in choose_password(Client(), mailoutbox[0].body, PASSWORD).text
    assert log_in(client, "anna", NEW).url.startswith("/anmelden/code/")
    assert device_of(user)
    assert Mail.objects.get().body == ""


def test_a_link_lapses_after_three_days(client, person, mail_server, mailoutbox, time_machine):
    time_machine.move_to("2026-03-11T12:00Z")
    person("anna", Role.DISPATCHER)
    ask_for_link(client, "anna")
    time_machine.shift(timedelta(days=3, minutes=1))
    assert "abgelaufen" in choose_password(client, mailoutbox[0].body, NEW).text


def test_asking_for_links_reveals_no_account_and_floods_no_mailbox(client, person, mail_server, mailoutbox):
    person("anna", Role.DISPATCHER)
    assert all(
        "Wenn es dieses Konto gibt" in ask_for_link(client, name) for name in ("anna", "anna", "niemand")
    )
    assert len(mailoutbox) == 1


def test_without_a_mail_server_the_page_sends_people_to_the_lfkdo(client, person):
    person("anna", Role.DISPATCHER)
    assert "versendet keine E-Mails" in ask_for_link(client, "anna")


def test_a_dispatcher_enrols_and_gives_the_factor_up_without_leaving_the_shift(login):
    client, page = login(Role.DISPATCHER), "/konto/zweiter-faktor/"
    code = offered_code(client.get(page).text)
    client.post(page, {"code": code, "password": "falsch"})
    assert device_of(client.user) is None
    client.post(page, {"code": code, "password": PASSWORD})
    client.post(page, {"code": code_of(client.user, steps_ahead=1), "password": PASSWORD})
    assert device_of(client.user) is None
    assert is_logged_in(client)


def test_a_commander_with_a_new_phone_must_enrol_it_before_going_on(client, person):
    user = person("anna", Role.COMMANDER, app=True, brigade_id=7)
    log_in(client, "anna")
    client.post("/anmelden/code/", {"code": code_of(user)})
    client.post("/konto/zweiter-faktor/", {"code": code_of(user, steps_ahead=1), "password": PASSWORD})
    assert not is_logged_in(client)
    assert "Zweiten Faktor einrichten" in client.get(log_in(client, "anna").url).text


def test_a_screen_gets_no_second_factor(login):
    assert login(Role.WALL).get("/konto/zweiter-faktor/").status_code == 403
