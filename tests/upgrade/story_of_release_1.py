"""Writes `release_1.txt`. Only release 1 can run this; README.md says how."""

import json
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

import time_machine

from alarmordnung.fleet_loading import current_fleet
from alarmordnung.imports.region import load_region
from alarmordnung.models import Brigade, Vehicle
from dispatch import sweeps, todo
from dispatch.calls import Call
from dispatch.extras import with_extras
from dispatch.incidents import answering, closing, opening, reporting
from dispatch.incidents.changing import Change, change_incident
from dispatch.models import Assignment, Deployment
from dispatch.planner.values import Overrides
from dispatch.proposals import case_of
from dispatch.starklast import switch_starklast
from florian.backup.saving import save_backup
from sirens import simulator
from sirens import sweeps as siren_sweeps

START, WHO = datetime(2026, 3, 10, 9, 0, tzinfo=UTC), "Huber"
KLF, TLF, DLK, BOAT = ({"type": t, "equipment": {"ats": 1}} for t in ("KLF", "TLF", "DLK", "Boot"))
# Each valley is a district far from the others, with the vehicles of its brigades "Name 1", "Name 2" ...
VALLEYS = {
    "Handed": [[KLF], [KLF]],
    "Chain": [[KLF], [KLF], [KLF], [KLF]],
    "Again": [[KLF], [KLF]],
    "Waiting": [[KLF], [KLF]],
    "Cut": [[KLF]],
    "Phone": [[KLF]],
    "Raised": [[KLF], [KLF]],
    "Storm": [[KLF, KLF]],
    "Calm": [[KLF, KLF]],
    "Ladder": [[KLF, TLF], [DLK], [DLK]],
    "Replaced": [[KLF, TLF], [DLK], [DLK]],
    "Extra": [[KLF], [DLK], [DLK]],
    "Boat": [[KLF], [BOAT], [BOAT]],
    "Own": [[KLF]],
    "Local": [[KLF], [KLF]],
    "Foreign": [[KLF]],
    "Told": [[KLF, TLF]],
    "Closed": [[KLF, TLF]],
    "Reopened": [[KLF]],
}


def region():
    brigades = {
        name: {"name": name, "district": valley, "lat": 40 + row / 2, "lon": 16 + n / 25, "vehicles": own}
        for row, (valley, fleets) in enumerate(VALLEYS.items())
        for n, own in enumerate(fleets, 1)
        if (name := f"{valley} {n}")
    }
    brigades["Foreign 1"]["control_centre"] = {"name": "Florian Nachbarland", "phone": "01 9999 041"}
    brigades["Phone 1"]["functionaries"] = [
        {"role": role, "name": role, "phone": "01 9999 011"} for role in ("FKdt", "FKdt-Stv", "ZKdt")
    ]
    chief = {"role": "AFKdt", "name": "Emil Eule", "phone": "01 9999 021", "district": "Told"}
    return {"format": 1, "rulebook": "bgld-2023", "brigades": [*brigades.values()], "functionaries": [chief]}


def brigade(name):
    return Brigade.objects.get(name=name).pk


def sweep():
    for step in (*siren_sweeps.STEPS, *sweeps.STEPS, *siren_sweeps.STEPS):
        step()


def call(valley, **details):
    return Call(where=str(current_fleet().named(f"{valley} 1").point), **details)


def alarm(valley, **details):
    incident = opening.alarm_call(call(valley, **details), WHO)
    sweep()
    return incident.pk


def report(incident, *names):
    for name in names:
        reporting.record_report(incident, brigade(name), Deployment.Via.RADIO, WHO)


def arrive(incident, *names):
    held = Assignment.objects.filter(deployment__incident=incident, deployment__brigade__name__in=names)
    for vehicle in Vehicle.objects.filter(pk__in=held.values("vehicle")):
        reporting.move_vehicle(incident, vehicle.pk, Assignment.State.ON_SCENE, WHO)


def request(incident, extra):
    change_incident(incident, Change(overrides=with_extras(Overrides(), [extra], current_fleet())), WHO)


def task(incident, words):
    return todo.open_tasks(incident=incident, text__contains=words).get().pk


def play(clock):
    def minute(number):
        clock.move_to(START + timedelta(minutes=number))
        sweep()

    load_region(region(), "region")
    handed = alarm("Handed", level="T1")
    alarm("Chain", level="T1")
    minute(8)
    arrive(handed, "Handed 2")
    minute(9)
    again = alarm("Again", level="B1")
    minute(16)
    minute(17)
    arrive(again, "Again 2")
    minute(18)
    alarm("Waiting", level="B1")
    simulator.set_link(brigade("Cut 1"), outage=True)
    alarm("Cut", level="T1")
    answering.record_not_reached(task(alarm("Phone", level="B0"), "telefonisch"), 0, WHO)
    raised = alarm("Raised", level="B0")
    answering.tick_off(task(raised, "telefonisch"), WHO)
    minute(19)
    change_incident(raised, Change(level="B1"), WHO)
    for valley in ("Storm", "Calm"):
        switch_starklast(valley, True, WHO)
        arrive(alarm(valley, level="T1"), f"{valley} 1")
        alarm(valley, level="T1")
    switch_starklast("Calm", False, WHO)
    for valley in ("Ladder", "Replaced"):
        ladder = alarm(valley, what="Zimmerbrand", floor=3)
        arrive(ladder, f"{valley} 1")
        closing.release_brigade(ladder, brigade(f"{valley} 2"), WHO)
    request(ladder, "DLK Replaced 3")
    arrive(ladder, "Replaced 3")
    extra = alarm("Extra", level="T1")
    request(extra, "DLK")
    report(extra, "Extra 1", "Extra 2")
    report(alarm("Boat", what="Bootsbrand"), "Boat 1", "Boat 2")
    own = call("Own", level="T1")
    case = case_of(own, current_fleet())
    opening.enter_own_incident(case, opening.notruf_of(own, case), WHO)
    simulator.trigger_locally(brigade("Local 1"), "F")
    alarm("Foreign", level="T1")
    for valley in ("Told", "Closed"):
        fire = alarm(valley, level="B2", persons_in_danger=True)
        arrive(fire, f"{valley} 1")
        answering.tick_off(task(fire, "Polizei"), WHO)
    closing.close_incident(fire, WHO)
    reopened = alarm("Reopened", level="T1")
    closing.close_incident(reopened, WHO)
    closing.reopen_incident(reopened, WHO)
    sweep()


def write(backup, target):
    with ZipFile(backup) as archive:
        manifest = json.loads(archive.read("manifest.json")) | {"keys": []}
        lines = [f"manifest {json.dumps(manifest)}"]
        for table in manifest["tables"]:
            lines += [f"{table} {row}" for row in archive.read(f"tables/{table}.jsonl").decode().splitlines()]
    target.write_text("\n".join(lines) + "\n")


def main(target):
    with time_machine.travel(START, tick=False) as clock, TemporaryDirectory() as folder:
        play(clock)
        save_backup(Path(folder) / "backup.zip")
        write(Path(folder) / "backup.zip", Path(target))
