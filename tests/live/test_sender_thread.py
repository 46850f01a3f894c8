from threading import Event

import pytest
from django.db import transaction

from live import background
from live.sender_thread import Courier
from tests.installation import wait_for


def test_a_flood_during_a_stalled_delivery_costs_one_more_of_each_notice():
    stalled, released, delivered = Event(), Event(), []

    def deliver(notice):
        stalled.set()
        released.wait()
        delivered.append(notice)

    courier = Courier("test", deliver, pause_seconds=0)
    courier.post("first")
    stalled.wait()
    for notice in ["a", "b"] * 500 + ["last"]:
        courier.post(notice)
    released.set()

    wait_for(lambda: "last" in delivered)
    assert delivered == ["first", "a", "b", "last"]


def test_a_failed_delivery_does_not_stop_the_next():
    delivered = []
    courier = Courier("test", lambda notice: delivered.append(1 / int(notice)), pause_seconds=0)

    courier.post("0")
    courier.post("2")

    assert wait_for(lambda: delivered) == [0.5]


@pytest.mark.django_db
def test_hurry_asks_only_for_work_that_was_committed(monkeypatch, django_capture_on_commit_callbacks):
    published = []
    monkeypatch.setattr(background, "_courier", None)
    background.publish_with(published.append)

    with django_capture_on_commit_callbacks(execute=True):
        with transaction.atomic():
            background.hurry("rolled.back")
            transaction.set_rollback(True)
        background.hurry("committed")
        assert published == []

    assert wait_for(lambda: published) == ["committed"]
