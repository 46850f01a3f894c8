"""In the demo alone, crews reach their station and press the button."""

from datetime import timedelta
from random import Random

from django.conf import settings
from django.utils import timezone

from demo.launch import REALARM_SECONDS
from demo.tour import current_tour
from sirens.simulation.simulator import press_manned, unanswered_endpoints

# Shares of the time to the re-alarm: slow enough for a visitor to open the panel and press first.
QUICKEST, SLOWEST = 0.45, 0.7


def answer_for_brigades() -> None:
    if not settings.DEMO:
        return
    for brigade_id, since in unanswered_endpoints().items():
        if timezone.now() - since >= time_to_answer(brigade_id) and not stays_silent(brigade_id):
            press_manned(brigade_id)


def pace_seconds() -> float:
    """The time to the re-alarm, unless that is longer than a visitor would wait."""
    return min(settings.REALARM_SECONDS or REALARM_SECONDS, REALARM_SECONDS)


def time_to_answer(brigade_id: int) -> timedelta:
    return timedelta(seconds=pace_seconds() * Random(brigade_id).uniform(QUICKEST, SLOWEST))


def stays_silent(brigade_id: int) -> bool:
    return brigade_id in current_tour().silent_brigades
