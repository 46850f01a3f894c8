"""Incidents that release 1 left open go on. Each lies in a valley of its own: see story_of_release_1.py."""

import json
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.faults.conftest import postgres  # noqa: F401
from tests.faults.stack import Stack

DATABASES = ["embedded", pytest.param("postgres", marks=pytest.mark.services)]
OPEN_INCIDENTS = 20
SCRIPT = "from pathlib import Path; from tests.upgrade.carrying_on import *; "


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    rows = [line.split(" ", 1) for line in (Path(__file__).parent / "release_1.txt").read_text().splitlines()]
    path, manifest = tmp_path_factory.mktemp("release-1") / "backup.zip", rows[0][1]
    with ZipFile(path, "w") as archive:
        archive.writestr("manifest.json", manifest)
        for table in json.loads(manifest)["tables"]:
            archive.writestr(f"tables/{table}.jsonl", "".join(f"{row}\n" for of, row in rows if of == table))
    return path


def empty_florian(request, tmp_path_factory):
    server = request.getfixturevalue("postgres") if request.param == "postgres" else None
    return Stack(tmp_path_factory.mktemp("home"), server)


@pytest.fixture(scope="module", params=DATABASES)
def upgraded(request, tmp_path_factory, backup):
    florian = empty_florian(request, tmp_path_factory)
    florian.python(SCRIPT + f"lay_out(Path({str(backup)!r}))")
    assert florian.rows("SELECT name FROM django_migrations WHERE app = 'dispatch'") == [("0001_initial",)]
    florian.run("migrate", "--skip-checks")
    return json.loads(florian.python(SCRIPT + "after_an_upgrade()"))


@pytest.fixture(scope="module", params=DATABASES)
def restored(request, tmp_path_factory, backup):
    florian = empty_florian(request, tmp_path_factory)
    florian.run("restore", backup)
    return json.loads(florian.python(SCRIPT + "after_a_restore()"))


def test_nothing_is_sent_because_of_the_upgrade(upgraded):
    assert upgraded["at first"]["sent"] == {}


def test_deadlines_keep_their_time_and_a_queued_job_gets_one(upgraded):
    assert upgraded["at first"]["due"] == {
        "Chain 2": 24,
        "Chain 3": 24,
        "Again 1": 25,
        "Waiting 1": 26,
        "Cut 1": 26,
        "Raised 1": 27,
        "Local 1": 27,
        "Storm 1": 28,
    }


def test_open_tasks_go_on_once_each_and_gaps_show(upgraded):
    tasks = upgraded["at first"]["tasks"]
    untold = ["AFKdt verständigen", "Polizei verständigen"]
    assert tasks.pop("Cut")[0].startswith("Cut 1: F nicht bestätigt")
    assert tasks == {
        **{valley: ["Polizei verständigen"] for valley in ("Again", "Waiting", "Raised", "Boat")},
        "Handed": ["Handed 1 meldet sich auch nach der Nachalarmierung nicht"],
        "Chain": ["Chain 1 meldet sich auch nach der Nachalarmierung nicht"],
        "Phone": ["Phone 1 telefonisch verständigen [FKdt-Stv]"],
        "Calm": ["Calm 1 per Funk anfordern: KLF"],
        "Ladder": sorted([*untold, "Es fehlt: 1 × DLK/TMB"]),
        "Replaced": untold,
        "Local": ["Local 1: Feuer vor Ort ausgelöst. Einsatzgrund und Ort erfragen"],
        "Foreign": ["Foreign 1 über Florian Nachbarland alarmieren: KLF"],
        "Told": ["AFKdt verständigen", "Rettungsdienst verständigen"],
        "Reopened": ["Es fehlt: 1 × LF-U; Reopened 1 (zuständig)"],
    }


def test_a_phone_chain_goes_on_from_its_place(upgraded):
    assert upgraded["worked on"]["tasks"]["Phone"] == ["Phone 1 telefonisch verständigen [ZKdt]"]


def test_a_cancellation_reaches_those_whom_release_1_had_told_and_no_others(upgraded):
    assert upgraded["worked on"]["tasks"]["Told"] == ["Storno an Polizei durchgeben"]
    assert upgraded["worked on"]["sent"]["Told"] == ["AFKdt Emil Eule: notice"]


def test_an_incident_that_release_1_closed_reopens_silently_with_those_still_untold(upgraded):
    assert "Closed" not in upgraded["worked on"]["sent"]
    assert upgraded["worked on"]["tasks"]["Closed"] == ["AFKdt verständigen", "Rettungsdienst verständigen"]


def test_a_new_plan_counts_the_boat_that_the_keyword_had_asked_for(upgraded):
    assert upgraded["worked on"]["sent"]["Boat"] == ["Boat 1: order", "Boat 2: order"]


def test_what_the_dispatcher_had_asked_for_is_still_a_need(upgraded):
    assert "Es fehlt: 1 × DLK/TMB" in upgraded["worked on"]["tasks"]["Extra"]


def test_each_deadline_fires_at_its_time_with_what_was_still_to_come(upgraded):
    def signals(minute):
        lines = (line for valley in upgraded[minute]["sent"].values() for line in valley)
        return sorted(line for line in lines if not line.endswith("order"))

    assert signals("24") == ["Chain 3: F"], "the neighbour's neighbour is the last whom the machine calls"
    assert signals("25") == []
    assert "Again 1 meldet sich auch nach der Nachalarmierung nicht" in upgraded["25"]["tasks"]["Again"]
    # Cut has one brigade, so its neighbour comes from the next valley.
    assert signals("26") == ["Cut 1: F", "Phone 1: F", "Waiting 1: F", "Waiting 2: F"]
    assert signals("27") == ["Local 1: F", "Local 2: F", "Raised 1: F", "Raised 2: F"]
    assert signals("28") == ["Storm 1: F"]


def test_a_restored_backup_sounds_nothing_and_asks_for_a_look_at_each_open_incident(restored):
    for look in restored.values():
        assert (look["sent"], look["due"]) == ({}, {})
    asked = [text for texts in restored["later"]["tasks"].values() for text in texts if "Lage prüfen" in text]
    assert len(asked) == OPEN_INCIDENTS
