"""What a call needs in memory is loaded before the call, and again soon after it has changed."""

from alarmordnung.fleet_loading import current_fleet
from florian.background.sweeping import attempt


def keep_warm() -> None:
    for load in (current_fleet,):
        attempt(load)
