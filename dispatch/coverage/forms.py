from collections.abc import Sequence
from typing import Any

from django import forms

from alarmordnung.orders.fleet import Fleet, FleetVehicle


def vehicle_name(fleet: Fleet, vehicle: FleetVehicle) -> str:
    return f"{fleet.brigades[vehicle.brigade_id].name}: {vehicle.type}"


class WhatIfForm(forms.Form):
    fahrzeug = forms.TypedChoiceField(label="Fahrzeug", coerce=int)
    nach = forms.TypedChoiceField(label="Wäre", coerce=int, required=False, empty_value=None)

    def __init__(self, asked: Any, fleet: Fleet, engines: Sequence[FleetVehicle]) -> None:
        super().__init__(asked if "fahrzeug" in asked else None)
        fields: dict[str, Any] = self.fields
        vehicles = [(vehicle.id, vehicle_name(fleet, vehicle)) for vehicle in engines]
        stations = [(brigade.id, f"in {brigade.name}") for brigade in fleet.brigades.values()]
        fields["fahrzeug"].choices = [("", "bitte wählen"), *vehicles]
        fields["nach"].choices = [("", "außer Dienst"), *stations]
