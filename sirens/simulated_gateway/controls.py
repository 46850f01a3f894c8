"""The keys of the simulated gateway. They stand for hands at the station, and are no part of the protocol."""

from datetime import UTC, datetime
from typing import Literal

from pydantic import BaseModel

from sirens.device.link import Link
from sirens.device.messages import Source
from sirens.simulated_gateway.memory import Memory


class Control(BaseModel, extra="forbid"):
    do: Literal["manned", "finish", "trigger", "store_text", "fault", "link"]
    incident: int = 0
    signal: str = ""
    source: Source = "panel"
    text: str = ""
    link: Link = Link()

    def apply(self, memory: Memory) -> None:
        station, now = memory.station, datetime.now(UTC)
        match self.do:
            case "manned":
                station.press_manned(now)
            case "finish":
                station.finish(self.incident, now)
            case "trigger":
                act = station.trigger(self.signal, self.source, now)
                memory.acts[act.key] = act
            case "store_text":
                station.store_text(self.text)
            case "fault":
                station.set_fault(self.text, now)
            case "link":
                station.link = self.link
