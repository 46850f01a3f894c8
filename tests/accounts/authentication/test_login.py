import re
from datetime import timedelta

import pytest
from django.test import Client

from accounts.authentication.demo import create_demo_user, enter_without_password
from accounts.authentication.second_factor import device_of
from accounts.members.membership import remove_user
from accounts.models import AuditEntry
from accounts.roles import SIGNERS, Role
from tests.accounts.credentials import PASSWORD, code_of, is_logged_in, log_in, offered_code, wrong_code_of

CODE_PAGE = "/anmelden/code/"


@pytest.mark.parametrize("role", [Role.DISPATCHER, Role.STATION, Role.WALL])
def test_a_password_is_enough_for_those_who_do_not_sign(client, person, role):
    person("anna", role)
    assert log_in(client, " Anna ").url == "/"
    assert is_logged_in(client)


@pytest.mark.parametrize("role", SIGNERS)
def test_who_signs_must_enrol_before_there_is_a_session(client, person, role):
    user = person("anna", role)
    page = client.get(log_in(client, "anna").url).text
    assert "data:image/svg+xml" in page
    assert not is_logged_in(client)
    client.post(CODE_PAGE, {"code": offered_code(page)})
    assert is_logged_in(client)
    assert device_of(user)


def test_a_wrong_code_enrols_nothing_and_the_key_stays(client, person):
    user = person("anna", Role.LFKDO)
    code = offered_code(client.get(log_in(client, "anna").url).text)
    page = client.post(CODE_PAGE, {"code": f"{(int(code) + 1) % 10**6:06}"}).text
    assert "Der Code stimmt nicht" in page
    assert device_of(user) is None
    assert client.post(CODE_PAGE, {"code": code}).status_code == 302


def test_a_dispatcher_who_enrolled_is_asked_for_the_code(client, person):
    user = person("anna", Role.DISPATCHER, app=True)
    step = client.post("/anmelden/?next=/konto/", {"username": "anna", "password": PASSWORD}).url
    assert not is_logged_in(client)
    assert client.post(step, {"code": code_of(user)}).url == "/konto/"
    assert is_logged_in(client)


def test_a_code_opens_one_session_only(person):
    code = code_of(person("anna", Role.LFKDO, app=True))
    browsers = [Client(), Client()]
    for browser in browsers:
        log_in(browser, "anna")
        browser.post(CODE_PAGE, {"code": code})
    assert [is_logged_in(browser) for browser in browsers] == [True, False]


def test_the_code_step_lapses_after_a_quarter_of_an_hour(client, person, time_machine):
    time_machine.move_to("2026-03-11T12:00Z")
    user = person("anna", Role.LFKDO, app=True)
    log_in(client, "anna")
    time_machine.shift(timedelta(minutes=16))
    assert client.post(CODE_PAGE, {"code": code_of(user)}).url.startswith("/anmelden/?")


def test_someone_removed_halfway_cannot_finish(client, person):
    user = person("anna", Role.COMMANDER, brigade_id=7)
    code = offered_code(client.get(log_in(client, "anna").url).text)
    remove_user(user, "Test")
    client.post(CODE_PAGE, {"code": code})
    assert not is_logged_in(client)


@pytest.mark.parametrize(
    "elsewhere", ["https://example.org/", "//example.org", "/\\example.org", "/\n", "konto"]
)
def test_login_leads_only_to_our_own_pages(client, person, elsewhere):
    person("anna", Role.DISPATCHER)
    assert log_in(client, "anna", query_params={"next": elsewhere}).url == "/"


@pytest.mark.parametrize("name", ["niemand", "a\x00b", "x" * 10_000, "🔥\n", "' OR 1=1 --"])
def test_an_unknown_name_is_refused_and_stays_out_of_the_log(client, db, name):
    assert "errorlist" in log_in(client, name).text
    assert not AuditEntry.objects.exists()


def test_guesses_lock_the_guessers_address_but_not_the_control_room(client, person, time_machine):
    time_machine.move_to("2026-03-11T12:00Z")
    person("anna", Role.DISPATCHER)
    for name in ["anna", "Anna", "ANNA", "anna", "aNNa"]:
        log_in(client, name, "geraten", REMOTE_ADDR="203.0.113.9")
    refused = log_in(client, "anna", REMOTE_ADDR="203.0.113.9")
    assert refused.status_code == 429
    assert "10 Minuten gesperrt" in refused.text
    assert log_in(Client(), "anna", REMOTE_ADDR="192.0.2.1").status_code == 302
    time_machine.shift(timedelta(minutes=11))
    assert log_in(client, "anna", REMOTE_ADDR="203.0.113.9").status_code == 302


def test_after_a_typo_the_name_stays_and_the_cursor_is_in_the_password(client, person):
    person("anna", Role.DISPATCHER)
    page = log_in(client, "anna", "vertippt").text
    assert 'value="anna"' in page
    assert re.findall(r'name="(\w+)"[^>]* autofocus', page) == ["password"]


def test_a_colleagues_typos_do_not_lock_the_control_room(client, person):
    person("anna", Role.DISPATCHER)
    for _ in range(6):
        log_in(client, "berta", "vertippt")
    assert log_in(client, "anna").status_code == 302


@pytest.mark.parametrize(("proxies", "control_room_locked"), [(1, False), (0, True)])
def test_only_a_proxy_of_ours_is_believed_about_the_address(
    client, person, settings, proxies, control_room_locked
):
    settings.PROXY_COUNT = proxies
    person("anna", Role.DISPATCHER)
    for _ in range(5):
        log_in(client, "anna", "geraten", HTTP_X_FORWARDED_FOR="192.0.2.1, 203.0.113.9")
    assert log_in(client, "anna", HTTP_X_FORWARDED_FOR="192.0.2.2, 203.0.113.9").status_code == 429
    assert (
        log_in(client, "anna", HTTP_X_FORWARDED_FOR="192.0.2.1").status_code == 429
    ) == control_room_locked


def test_the_right_password_does_not_wipe_the_count_of_wrong_codes(client, person, time_machine):
    time_machine.move_to("2026-03-11T12:00Z")
    user = person("anna", Role.LFKDO, app=True)
    for _ in range(5):
        log_in(client, "anna")
        client.post(CODE_PAGE, {"code": wrong_code_of(user)})
    assert client.post(CODE_PAGE, {"code": code_of(user)}).status_code == 429
    assert not is_logged_in(client)


def test_failures_logins_and_logouts_are_logged(client, person):
    person("anna", Role.DISPATCHER)
    log_in(client, "anna", "vertippt")
    log_in(client, "anna")
    client.get("/abmelden/")
    assert is_logged_in(client)
    client.post("/abmelden/")
    assert not is_logged_in(client)
    assert list(AuditEntry.objects.order_by("pk").values_list("action", "subject")) == [
        ("Falsches Passwort", "anna"),
        ("Angemeldet", "anna"),
        ("Abgemeldet", "anna"),
    ]


def test_one_click_in_the_demo_gives_a_working_session(client, db, rf, settings):
    settings.DEMO = True
    request = rf.post("/")
    request.session = client.session
    enter_without_password(request, create_demo_user("lfkdo", "Eva", "Horvath", "OBR", Role.LFKDO))
    request.session.save()
    client.cookies[settings.SESSION_COOKIE_NAME] = request.session.session_key
    assert client.get("/verwaltung/personen/").status_code == 200
