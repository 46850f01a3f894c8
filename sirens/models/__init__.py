from sirens.models.endpoints import Endpoint, Exercise, Nonce, StationEvent
from sirens.models.occasions import CivilWarning, SaturdayTest
from sirens.models.simulation import Receipt, Simulator
from sirens.models.transmissions import Transmission, Webhook

__all__ = [
    "CivilWarning",
    "Endpoint",
    "Exercise",
    "Nonce",
    "Receipt",
    "SaturdayTest",
    "Simulator",
    "StationEvent",
    "Transmission",
    "Webhook",
]
