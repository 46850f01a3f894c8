from datetime import timedelta
from unittest.mock import patch

import pytest
from django.utils import timezone

from accounts.models import AuditEntry
from accounts.roles import Role
from alarmordnung.in_effect.rulebook_choice import choose_rulebook
from alarmordnung.models import Outage, Period, Vehicle
from tests.alarmordnung.steps import alarm, submit, url


def in_days(days):
    return f"{timezone.localtime() + timedelta(days):%Y-%m-%dT%H:%M}"


@pytest.fixture
def tanker(a_dorf):
    return a_dorf.vehicles.get(type="TLFA 2000").pk


def test_the_switch_takes_a_vehicle_out_and_back_at_once(commander, a_dorf, tanker):
    with patch("alarmordnung.readiness.reports.announce") as announce:
        commander.post(url("report_outage", a_dorf), {"what": f"{tanker}:"})
        assert list(alarm(at=None)) == ["A-Dorf", "B-Dorf"]
        commander.post(url("end_outage", a_dorf, Outage.objects.get()))
        assert list(alarm(at=None)) == ["A-Dorf"]
    assert [call.args for call in announce.call_args_list] == [("console",)] * 2


def test_an_outage_ends_by_itself_and_a_new_report_corrects_it(commander, a_dorf, tanker):
    for days in (9, 2):
        commander.post(url("report_outage", a_dorf), {"what": f"{tanker}:ats", "until": in_days(days)})
    assert list(alarm(at=in_days(1))) == ["A-Dorf", "B-Dorf"]
    assert list(alarm(at=in_days(3))) == ["A-Dorf"]


def test_adding_an_end_keeps_the_count_and_the_reason(commander, a_dorf, tanker):
    address, what = url("report_outage", a_dorf), f"{tanker}:ats"
    commander.post(address, {"what": what, "count": 2, "note": "Prüfung"})
    submit(commander, f"{address}?what={what}", {"what": what, "until": in_days(2)})
    newest = Outage.objects.latest("pk")
    assert (newest.count, newest.note, newest.until > timezone.now()) == (2, "Prüfung", True)


def test_a_dispatcher_says_on_whose_word(login, a_dorf, tanker):
    dispatcher, report = login(Role.DISPATCHER), {"what": f"{tanker}:"}
    assert list(dispatcher.post(url("report_outage", a_dorf), report).context["form"].errors) == ["source"]
    dispatcher.post(url("report_outage", a_dorf), report | {"source": "HBI Groß, Telefon"})
    assert "gemeldet von HBI Groß, Telefon" in AuditEntry.objects.last().details


def test_a_period_adds_a_second_brigade_only_while_it_lasts(commander, a_dorf):
    period = {"kind": "second_brigade", "since": in_days(2), "until": in_days(4)}
    commander.post(url("announce_period", a_dorf), period)
    assert [len(alarm(level="B1", at=in_days(days))) for days in (1, 3, 5)] == [1, 2, 1]
    commander.post(url("end_period", a_dorf, Period.objects.get()))
    assert len(alarm(level="B1", at=in_days(3))) == 1


def test_reduced_readiness_does_not_sign_a_brigade_off(commander, a_dorf):
    commander.post(url("announce_period", a_dorf), {"kind": "reduced"})
    assert "Vermindert einsatzbereit" in commander.get(url("brigade", a_dorf)).text
    assert "A-Dorf" in alarm(at=None)


@pytest.mark.parametrize("until", ["", "2020-01-01T10:00", "9999-12-31T23:59", "0001-01-01T00:00", "bald"])
def test_a_second_brigade_period_needs_a_possible_end(commander, a_dorf, until):
    page = commander.post(url("announce_period", a_dorf), {"kind": "second_brigade", "until": until})
    assert list(page.context["form"].errors) == ["until"]


def test_nobody_reports_for_another_brigade(login, brigades, commander, a_dorf, tanker):
    b_dorf = brigades["B-Dorf"]
    neighbour = login(Role.COMMANDER, brigade_id=b_dorf.pk)
    assert neighbour.post(url("report_outage", a_dorf), {"what": f"{tanker}:"}).status_code == 403
    neighbour.post(url("report_outage", b_dorf), {"what": f"{tanker}:"})
    commander.post(url("report_outage", a_dorf), {"what": f"{tanker}:"})
    assert neighbour.post(url("end_outage", b_dorf, Outage.objects.get())).status_code == 404


def test_upper_austria_keeps_a_command_vehicle_in_service(commander, a_dorf):
    choose_rulebook("Test", "ooe-2016")
    vehicle = Vehicle.objects.create(brigade=a_dorf, type="KDOF")
    assert (
        "nicht außer Dienst" in commander.post(url("report_outage", a_dorf), {"what": f"{vehicle.pk}:"}).text
    )
    assert not Outage.objects.exists()
