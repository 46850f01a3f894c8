from dataclasses import replace

from django.utils import timezone

from alarmordnung.fleet_loading import current_fleet
from dispatch.calls import Call
from dispatch.incidents.carrying_out import deploy
from dispatch.incidents.notifying import ask_to_tell, send_notices
from dispatch.models import Alarm
from dispatch.proposals import propose
from live.locking import exclusive
from sirens.models import Transmission
from tests.valley import region


def plan_at(place, level):
    return propose(Call(where=f"Hauptstraße 1, {place}", level=level))


def test_asking_to_tell_makes_the_task_at_once(valley):
    incident = valley.alarm("Au", level="T1")
    with exclusive():
        ask_to_tell(incident, replace(plan_at("Au", "T1"), notify=("AFKdt",)), current_fleet().book)
    assert [task for task in valley.tasks() if task.subject == "AFKdt"]


def test_notices_are_sent_at_once(valley):
    row = {"role": "AFKdt", "name": "Emil Eule", "levels": ["B2"]}
    valley.load(region() | {"district_notices": {"Tal": [row]}})
    incident, book = valley.alarm("Au", level="T1"), current_fleet().book
    notices = Transmission.objects.filter(recipient_name="AFKdt Emil Eule")
    assert not notices.exists()
    with exclusive():
        send_notices(incident, book.level("B2"), book)
    assert notices.exists()


def test_deploying_enters_the_brigade_and_its_vehicles_and_sounds_nothing(valley):
    incident, [line] = valley.alarm("Au", level="T1"), plan_at("Eck", "B1").lines
    with exclusive():
        deployment = deploy(incident, line, timezone.now())
    assert (deployment.brigade.name, deployment.assignments.count()) == ("Eck", len(line.vehicles))
    assert not Alarm.objects.filter(deployment=deployment).exists()
    assert "Eck" not in dict(valley.sounded(incident))
