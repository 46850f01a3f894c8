"""What a call needs in memory is loaded before the call, and again soon after it has changed."""

from alarmordnung.fleet_loading import current_fleet
from dispatch.proposals import warm_up
from florian.background.sweeping import attempt
from geo.atlas import current_atlas


def keep_warm() -> None:
    for load in (current_atlas, current_fleet, warm_up):
        attempt(load)
