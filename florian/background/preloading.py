"""What a call needs in memory is loaded before the call, and again soon after it has changed."""

from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.call_taking.proposals import warm_up
from florian.background.sweeping import attempt
from geo.current_map.atlas import current_atlas
from geo.water.supply import current_supply


def keep_warm() -> None:
    for load in (current_atlas, current_fleet, warm_up, current_supply):
        attempt(load)
