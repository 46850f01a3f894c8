from datetime import timedelta

import pytest
import time_machine
from django.apps import apps
from django.utils import timezone

from accounts.roles import Role
from dispatch.archive import retention
from dispatch.archive.retention import blank_old_callers
from dispatch.incidents.closing import close_incident
from dispatch.incidents.opening import Notruf, attach_call
from dispatch.models import Caller, Incident
from sirens.sender.delivery import deliver
from tests.dispatch.three_brigades import alarm

PERSONAL = ("Huberin", "7654321", "Bello beißt", "Zaunegger")


@pytest.fixture
def incident(valley):
    called = alarm("Au", "B2", caller="Huberin", phone="0664 7654321", note="Bello beißt")
    attach_call(called.pk, Notruf(caller="Zaunegger", note="Bello beißt"), "Disponentin")
    deliver()
    return called


def tables_naming_a_caller():
    rows = {model.__name__: str(list(model.objects.values_list())) for model in apps.get_models()}
    return {name for name, text in rows.items() if any(word in text for word in PERSONAL)}


def chore_after(days):
    with time_machine.travel(timezone.now() + timedelta(days=days)):
        blank_old_callers()


def test_after_the_retention_time_no_table_names_a_caller(incident, login):
    close_incident(incident.pk, "Disponentin")
    chore_after(89)
    assert tables_naming_a_caller() >= {"Caller", "Incident", "Transmission", "Receipt"}
    chore_after(91)
    assert tables_naming_a_caller() == set()
    page = login(Role.LFKDO).get(f"/einsaetze/{incident.pk}/").text
    assert "Aufbewahrungsfrist gelöscht" in page
    assert "/Au/Hauptstraße/1" in page


def test_a_running_incident_keeps_its_caller(incident):
    chore_after(91)
    assert incident.callers.first().name == "Huberin"


def test_the_time_is_a_setting_and_a_backlog_is_journalled_once(valley, settings, monkeypatch):
    settings.CALLER_RETENTION_DAYS = 1
    monkeypatch.setattr(retention, "BATCH", 2)
    ended = [close_incident(alarm(caller="Huberin").pk, "Disponentin") for _ in range(3)]
    chore_after(2)
    chore_after(3)
    assert not Caller.objects.filter(blanked=False).exists()
    assert [each.journal.filter(text__contains="gelöscht").count() for each in ended] == [1, 1, 1]


def test_remarks_written_after_the_calls_were_blanked_go_too(incident):
    close_incident(incident.pk, "Disponentin")
    chore_after(91)
    Incident.objects.update(remarks="Huberin ruft zurück")
    chore_after(91)
    assert tables_naming_a_caller() == set()
