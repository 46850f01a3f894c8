"""The board and the viewer are kept between requests. Neither may go stale."""

import re
from copy import deepcopy

import pytest

from accounts.permissions import sessions
from dispatch.call_taking.calls import Call
from dispatch.console import open_rows
from dispatch.incidents.closing import close_incident, reopen_incident
from dispatch.incidents.opening import alarm_call
from dispatch.incidents.reporting import record_situation
from dispatch.models import Incident
from live import push
from sirens.sender.delivery import deliver_messages

FEED = "/leitstelle/stand/"


@pytest.fixture
def console(login):
    return login("dispatcher")


def board(console):
    return console.get(FEED).json()["lists"]["board"]["html"]


def on_the_board(console):
    return sorted(map(int, re.findall(r'<li id="incident-(\d+)"', board(console))))


@pytest.mark.parametrize("most_entries", [1000, 3], ids=["keeping up", "far behind"])
def test_the_board_follows_opening_closing_and_reopening(valley, console, monkeypatch, most_entries):
    monkeypatch.setattr(open_rows, "MOST_ENTRIES", most_entries)
    first = valley.alarm("Au", level="T1").pk
    assert on_the_board(console) == [first]

    second = valley.alarm("Berg", level="B2").pk
    close_incident(first, "Test")
    assert on_the_board(console) == [second]

    reopen_incident(first, "Test")
    assert on_the_board(console) == [first, second]


def test_a_signal_on_its_way_is_followed_though_the_journal_says_nothing(valley, console):
    incident = alarm_call(Call(where="Hauptstraße 1, Au", level="T1"), "Test")
    assert "wird gesendet" in board(console)
    entries = incident.journal.count()

    deliver_messages()

    assert ("SMS nur simuliert" in board(console), incident.journal.count()) == (True, entries)


def test_a_change_that_the_journal_missed_shows_within_a_minute(valley, console, monkeypatch):
    monkeypatch.setattr(open_rows, "monotonic", lambda: 0)
    incident = valley.alarm("Au", level="B1")
    board(console)
    Incident.objects.filter(pk=incident.pk).update(keyword="Heimlich")
    assert "Heimlich" not in board(console)

    monkeypatch.setattr(open_rows, "monotonic", lambda: 60)
    assert "Heimlich" in board(console)


def test_an_alarm_wakes_the_consoles_at_once_and_other_news_may_wait(
    valley, monkeypatch, django_capture_on_commit_callbacks
):
    pressing = []
    monkeypatch.setattr(push._pressing, "post", pressing.append)

    with django_capture_on_commit_callbacks(execute=True):
        incident = alarm_call(Call(where="Hauptstraße 1, Au", level="B1"), "Test")
        record_situation(incident.pk, "Brand aus", "Test")

    assert pressing == [push.CONSOLE]


def test_an_ended_session_can_change_nothing_and_sees_the_feed_for_two_more_seconds(
    valley, console, monkeypatch
):
    def statuses():
        as_script = {"Accept": "*/*"}
        answers = console.get(FEED, headers=as_script), console.post("/leitstelle/platz/", headers=as_script)
        return [answer.status_code for answer in answers]

    monkeypatch.setattr(sessions, "monotonic", lambda: 0)
    assert statuses() == [200, 200]
    cookies = deepcopy(console.cookies)
    sessions.end_sessions(console.user)
    assert statuses() == [200, 401]

    monkeypatch.setattr(sessions, "monotonic", lambda: 2)
    console.cookies.update(cookies)
    assert statuses() == [401, 401]


def test_a_remembered_wall_is_no_dispatcher(valley, login):
    wall = login("wall")
    assert [wall.get(path).status_code for path in ("/wand/stand/", FEED)] == [200, 403]
