import json
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from accounts.api_tokens.tokens import issue_token
from accounts.roles import Scope
from dispatch.call_taking.calls import Call
from dispatch.deadlines.watchdog import fire_due_deadlines
from dispatch.incidents.opening import alarm_call
from florian.monitoring import auditor
from live import heartbeats
from sirens.sender.delivery import deliver
from tests.faults.stack import call_in, village

pytestmark = pytest.mark.django_db


@pytest.fixture
def incident(tmp_path, time_machine):
    """Alarmed this instant and not yet sent."""
    time_machine.move_to(timezone.now(), tick=False)
    region = {"format": 1, "rulebook": "bgld-2023", "brigades": [village(0), village(1)]}
    (tmp_path / "region.json").write_text(json.dumps(region))
    call_command("import_region", str(tmp_path / "region.json"))
    return alarm_call(Call(**call_in(0, caller="Maria Huber")), "Test")


def scrape(client, *scopes):
    _, secret = issue_token("Prometheus", scopes, "Test")
    return client.get("/metrics", headers={"Authorization": f"Bearer {secret}"})


def samples(response):
    families = text_string_to_metric_families(response.text)
    return {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}


@pytest.mark.parametrize(("seconds", "kinds"), [(10, []), (11, [auditor.UNDELIVERED])])
def test_the_auditor_reports_a_transmission_after_ten_seconds(incident, time_machine, seconds, kinds):
    time_machine.shift(seconds)

    assert [finding.kind for finding in auditor.audit()] == kinds


def test_an_overdue_deadline_stops_the_auditors_heartbeat_until_it_fires(incident, time_machine, caplog):
    deliver()
    time_machine.shift(timedelta(minutes=8, seconds=3))

    auditor.report()
    assert heartbeats.beating() == set()
    assert f"incident {incident.pk}" in caplog.text
    assert "Huber" not in caplog.text

    fire_due_deadlines()
    auditor.report()
    assert heartbeats.beating() == {heartbeats.AUDITOR}


def test_the_audit_command_names_the_incident_and_fails(incident, time_machine, capsys):
    time_machine.shift(11)

    with pytest.raises(SystemExit, match="1"):
        call_command("audit")

    assert f"Einsatz {incident.pk}: Übertragung" in capsys.readouterr().out


def test_health_needs_somebody_who_sweeps(client):
    assert client.get("/healthz").json() == {"status": "down", "trouble": "sweep"}

    heartbeats.beat(heartbeats.WEB_FALLBACK)

    assert client.get("/healthz").status_code == 200


def test_an_alarm_that_nobody_tries_to_send_is_ill_health(client, incident, time_machine):
    time_machine.shift(11)
    heartbeats.beat(heartbeats.WORKER)

    response = client.get("/healthz")

    assert (response.status_code, response.json()["trouble"]) == (503, "delivery")


def test_metrics_need_a_token_that_may_read(client):
    assert client.get("/metrics").status_code == 401
    assert scrape(client, Scope.SIMULATOR).status_code == 403


def test_metrics_show_what_is_open_and_what_is_late(client, incident, time_machine):
    time_machine.shift(timedelta(minutes=8, seconds=5))
    fire_due_deadlines()
    time_machine.shift(timedelta(seconds=11))
    heartbeats.beat(heartbeats.WORKER)

    found = samples(scrape(client, Scope.READ))

    assert found["florian_open_incidents",] == 1
    assert found["florian_running_deadlines",] == 2
    assert found["florian_deadline_lateness_seconds",] == 5
    assert found["florian_heartbeat_age_seconds", "worker"] == 0
    # The re-alarm, which has taken the place of the first signal, and the neighbour's alarm.
    assert found["florian_audit_findings", "undelivered_transmission"] == 2
    assert found["florian_audit_findings", "overdue_deadline"] == 0
