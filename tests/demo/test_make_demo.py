from datetime import timedelta

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.utils import timezone

from accounts.models import User
from accounts.roles import Role
from alarmordnung.in_effect.invented_data import holds_invented_data
from alarmordnung.models import Brigade, Functionary, Vehicle
from demo import filling
from demo.answering import answer_for_brigades
from dispatch.call_taking.calls import Call
from dispatch.incidents.opening import alarm_call
from geo.storage.store import loaded
from geo.water.supply import water_near
from sirens.sender.delivery import deliver
from sirens.simulation.simulator import unanswered_endpoints

pytestmark = pytest.mark.django_db


def test_it_fills_a_home_that_is_labelled_but_is_no_demo(login, django_assert_num_queries):
    assert not holds_invented_data()
    call_command("make_demo", scale=0.05)
    assert (Brigade.objects.count(), User.objects.count()) == (15, 0)
    assert Vehicle.objects.count() >= 15 * 900 // 310
    assert all(person.phone.startswith("+49 171 39200") for person in Functionary.objects.all())

    client = login(Role.DISPATCHER)
    assert "erfundene Daten" in client.get("/", follow=True).text
    with django_assert_num_queries(0):
        assert holds_invented_data()
    assert client.get("/demo/").status_code == 404
    assert client.post("/demo/als/lfkdo/").status_code == 404

    incident = alarm_call(Call(where="Hauptstraße 1, Kittsee", level="B1"), "Test")
    [water] = water_near([incident.scene.point])
    assert (water[0].source.kind, water[0].metres < 150) == ("hydrant", True)
    assert {"pond", "tank"} & {each.source.kind for each in water}
    deliver()
    with time_machine.travel(timezone.now() + timedelta(minutes=7)):
        answer_for_brigades()
    assert list(unanswered_endpoints()) == [incident.responsible_id]


def test_it_refuses_a_home_that_is_not_empty():
    Brigade.objects.create(name="Echt", district="Echt", lat=47.5, lon=16.5)
    with pytest.raises(CommandError, match="enthält bereits Feuerwehren"):
        call_command("make_demo")
    assert not holds_invented_data()


@pytest.mark.parametrize("scale", [0, -1, 1000, float("nan")])
def test_it_names_the_limits_of_the_scale(scale):
    with pytest.raises(CommandError, match=r"zwischen 0\.05 und 20"):
        call_command("make_demo", scale=scale)


def test_an_interruption_leaves_the_home_empty(monkeypatch):
    def interrupt(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(filling, "load_region", interrupt)
    with pytest.raises(KeyboardInterrupt):
        filling.make_demo(0.05)
    assert loaded() == {}
