"""How needs, their cover and what was told stand in the JSON columns."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from alarmordnung.orders.fleet import FleetVehicle
from alarmordnung.rulebooks.rulebook import Need
from dispatch.consequences.records import Told
from dispatch.planner.values import Demand, Fill, Needs, Origin, Summons

Json = dict[str, Any]


def stored_needs(needs: Needs) -> Json:
    return asdict(needs)


def read_needs(stored: Json | None) -> Needs:
    if stored is None:
        return Needs()
    demands = (
        Demand(
            **each
            | {
                "need": Need(**each["need"]),
                "origin": Origin(each["origin"]),
                "beside": tuple(each["beside"]),
            }
        )
        for each in stored["demands"]
    )
    summonses = (Summons(**each | {"origin": Origin(each["origin"])}) for each in stored["summonses"])
    return Needs(tuple(demands), tuple(summonses), stored["local"])


def stored_fills(fills: Iterable[Fill]) -> list[Json]:
    return [
        {
            "need": asdict(of.need),
            "source": of.source,
            "additional": of.additional,
            "key": of.key,
            "count": fill.count,
        }
        for fill in fills
        if (of := fill.demand)
    ]


def read_fills(stored: Iterable[Json], vehicle: FleetVehicle) -> tuple[Fill, ...]:
    return tuple(
        Fill(
            vehicle,
            Demand(Need(**each["need"]), each["source"], each["additional"], key=each.get("key", "")),
            each["count"],
        )
        for each in stored
    )


def stored_told(told: Told) -> Json:
    return asdict(told)


def read_told(stored: Json | None) -> Told | None:
    if stored is None:
        return None
    values: Json = {
        name: tuple(value) if isinstance(value, list) else value for name, value in stored.items()
    }
    return Told(**values)
