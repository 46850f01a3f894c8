"""Which pages to wake."""

from collections.abc import Collection

from live.push import CONSOLE, announce
from sirens.models import Transmission


def panel_topic(brigade_id: int) -> str:
    return f"endpoint.{brigade_id}"


def announce_delivery(changed: Collection[Transmission]) -> None:
    if changed:
        announce(CONSOLE)
