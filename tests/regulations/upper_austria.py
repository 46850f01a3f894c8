"""Five brigades under the Richtlinie of 2016, and the keys of their endpoints."""

from dispatch.control_room import task_list
from sirens.outbox.states import messages_of
from sirens.simulation.simulator import finish_order, press_manned
from tests.regulations.control_room import (
    brigade,
    person,
    set_up,
    sweep,
    vehicles,
)

RLF = {"type": "RLFA 2000", "equipment": {"hydraulic": 1}}
PLANS = {"Brand-1": ["Dorf"], "Brand-2": ["Berg"], "VU-1": ["Dorf"]}
CHAIN = [person(role, brigade=name) for role in ("FKdt-Stv", "FKdt") for name in ("Au", "Eck")]
CHIEFS = [person("AFKdt", district="Nord"), person("BFKdt", district="Nord"), person("BFKdt", district="Süd")]


def set_up_land():
    brigades = {
        "Au": vehicles("KLF", "KDOF") | {"section": "1", "order": {"plans": PLANS}},
        "Berg": vehicles("TLFA 2000") | {"order": {"cells": {"Brand-2": {"work": "SA2"}}}},
        "Cham": vehicles(RLF),
        "Dorf": vehicles(RLF) | {"services": ["Taucher"]},
        "Eck": vehicles({"type": "LF", "equipment": {"thermal_camera": 1}}, "DLK 23-12")
        | {"district": "Süd", "special": {"Hubrettungsfahrzeug": "SA4"}},
    }
    set_up(
        "ooe-2016", brigades, functionaries=[*CHAIN, person("Bereitschaftstelefon", brigade="Au"), *CHIEFS]
    )


def f5(*names):
    for name in names:
        press_manned(brigade(name))
    sweep()


def f4(name, incident):
    finish_order(brigade(name), incident.pk)
    sweep()
    incident.refresh_from_db()


def told_by_sms(incident):
    return sorted({m.recipient.split()[0] for m in messages_of(incident.pk) if "FKdt" in m.recipient})


def phone_chain(incident):
    return task_list.open_tasks(kind=task_list.Kind.PHONE_CHAIN, incident=incident).get()
