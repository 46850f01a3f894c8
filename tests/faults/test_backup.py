"""Backup and restore through the commands, from embedded to PostgreSQL and back."""

import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from zipfile import ZIP_DEFLATED, ZipFile

import psycopg
import pytest

from florian.backup.saving import save_backup
from inputs.refusal import Refusal
from tests.faults import ledger
from tests.faults.checks import assert_realarmed_once, seconds_until_it_sounded, turn_to_minute
from tests.faults.stack import VILLAGES, Stack, call_in
from tests.installation import Installation

FURNISH = """
from geo.geometry.values import Point
from geo.water.lists import store_list
from geo.water.sources import Kind, WaterSource
store_list("Au", [WaterSource(Kind.POND, Point(47.2, 16.2), "Teich")], origin="Au.csv", actor="Test")
from geo.models import Bundle, Chunk
from sirens.simulation.simulator import set_link
from alarmordnung.models import Brigade
Chunk.objects.create(bundle=Bundle.objects.create(size=256), data=bytes(range(256)))
Bundle.objects.create(id=5000, size=0).delete()
set_link(Brigade.objects.get(name="Dorf 3").pk, outage=True)
"""
MEND_THE_RADIO = """
from sirens.simulation.simulator import set_link
from alarmordnung.models import Brigade
set_link(Brigade.objects.get(name="Dorf 3").pk)
"""
# What standing down writes to, and what is bookkeeping.
CHANGED_BY_A_RESTORE = {
    "accounts_auditentry",
    "dispatch_alarm",
    "dispatch_deadline",
    "dispatch_deployment",
    "dispatch_incident",
    "dispatch_journalentry",
    "dispatch_task",
    "live_heartbeat",
    "sirens_transmission",
}


def tables_in(backup):
    with ZipFile(backup) as archive:
        names = json.loads(archive.read("manifest.json"))["tables"]
        return {name: list(map(json.loads, archive.open(f"tables/{name}.jsonl"))) for name in names}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """Backed up amid alarms, with one that has sounded and one that the radio has not got through."""
    with Stack(tmp_path_factory.mktemp("original")) as stack:
        stack.populate(VILLAGES).python(FURNISH)
        stack.revive("web")
        stack.sounded = stack.alarm(call_in(0, caller="Žofia „Zoë“ 🚒", note="erste\nzweite Zeile"))
        seconds_until_it_sounded(stack, stack.sounded)
        stack.undelivered = stack.alarm(call_in(3))
        stack.backup = stack.home / "florian.zip"
        with ThreadPoolExecutor() as beside:
            saving = beside.submit(stack.run, "backup", stack.backup)
            while not saving.done():
                stack.post(f"/incidents/{stack.alarm(call_in(5))}/close")
            saving.result()
    return stack


@pytest.mark.services
def test_everything_survives_the_way_to_postgresql_and_back(original, postgres, tmp_path):
    production, embedded = Stack(tmp_path / "production", postgres), Stack(tmp_path / "embedded")

    production.run("restore", original.backup)
    production.run("backup", tmp_path / "second.zip")
    embedded.run("restore", tmp_path / "second.zip")

    first, second = tables_in(original.backup), tables_in(tmp_path / "second.zip")
    assert {name for name in first if first[name] != second[name]} <= CHANGED_BY_A_RESTORE
    assert (
        second["dispatch_journalentry"][: len(first["dispatch_journalentry"])]
        == first["dispatch_journalentry"]
    )
    for question in (
        "SELECT data FROM geo_chunk",
        "SELECT name, packed FROM geo_waterlist",
        "SELECT name, note, at FROM dispatch_caller WHERE id = 1",
    ):
        assert original.rows(question) == production.rows(question) == embedded.rows(question)
    assert (embedded.home / "secret_key").read_text() == (original.home / "secret_key").read_text()
    assert production.rows("SELECT nextval('geo_bundle_id_seq')") == [(5001,)]
    assert embedded.rows("SELECT seq FROM sqlite_sequence WHERE name = 'geo_bundle'") == [(5000,)]
    for restored in (production, embedded):
        with pytest.raises((psycopg.IntegrityError, sqlite3.IntegrityError), match="append-only"):
            restored.rows("DELETE FROM dispatch_journalentry")


@pytest.mark.services
def test_a_restored_florian_sounds_nothing_old_and_alarms_anew(original, postgres, tmp_path):
    with Stack(tmp_path, postgres) as restored:
        restored.run("audit")
        said = restored.run("restore", original.backup).stdout
        restored.python(MEND_THE_RADIO)
        before = ledger.sounded(restored)
        restored.http.headers.update(original.http.headers)

        turn_to_minute(restored, original.sounded, 60)
        restored.revive("web")
        restored.wait_for_sweep()

        assert "Lage prüfen" in said
        assert ledger.sounded(restored) == before
        assert not ledger.sounded(restored, original.undelivered)
        asked = {
            row[0] for row in restored.rows("SELECT incident_id FROM dispatch_task WHERE kind = 'check'")
        }
        assert asked >= {original.sounded, original.undelivered}
        assert_realarmed_once(restored, restored.alarm(call_in(1)))


def altered(backup, path, change):
    with ZipFile(backup) as source, ZipFile(path, "w") as copy:
        members = {name: source.read(name) for name in source.namelist()}
        members["manifest.json"] = json.loads(members["manifest.json"])
        change(members)
        members["manifest.json"] = json.dumps(members["manifest.json"])
        for name, content in members.items():
            copy.writestr(name, content)
    return path


DAMAGES = {
    "Format 2": lambda members: members["manifest.json"].update(format=2),
    "neueren Version": lambda members: members["manifest.json"]["migrations"].append(["geo", "9999_future"]),
    "sirens_receipt.jsonl fehlt": lambda members: members.pop("tables/sirens_receipt.jsonl"),
}


@pytest.mark.parametrize("cause", DAMAGES)
def test_a_broken_or_newer_backup_is_refused_by_name_and_leaves_nothing(original, tmp_path, cause):
    target = Stack(tmp_path / "home")

    done = target.run("restore", altered(original.backup, tmp_path / "alt.zip", DAMAGES[cause]), check=False)

    assert done.returncode == 1
    assert "alt.zip" in done.stderr
    assert cause in done.stderr
    assert target.rows("SELECT name FROM sqlite_master") == []
    assert (target.home / "secret_key").read_text() != (original.home / "secret_key").read_text()


def test_a_database_in_use_is_neither_restored_into_nor_overwritten(original):
    assert "Es wurde nichts wiederhergestellt" in original.run("restore", original.backup, check=False).stderr
    assert "keine Sicherung" in original.run("backup", original.home / "florian.sqlite3", check=False).stderr
    assert original.rows("SELECT count(*) FROM alarmordnung_brigade") == [(6,)]


def test_a_damaged_backup_is_not_overwritten(tmp_path):
    path = tmp_path / "alt.zip"
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        archive.writestr("manifest.json", "florian-backup")
    head, name, rest = path.read_bytes().partition(b"manifest.json")
    path.write_bytes(head + name + b"\xff" + rest[1:])
    with pytest.raises(Refusal, match="keine Sicherung"):
        save_backup(path)


def test_the_backup_of_an_older_release_is_migrated_on(tmp_path):
    old, new = Installation(tmp_path / "old"), Stack(tmp_path / "new")
    old.run("migrate", "live")
    with sqlite3.connect(old.home / "florian.sqlite3") as database:
        database.execute(f"INSERT INTO live_revision VALUES ('kept', '{'a' * 32}')")

    old.run("backup", tmp_path / "old.zip")
    new.run("restore", tmp_path / "old.zip")

    assert set(tables_in(tmp_path / "old.zip")) == {"live_heartbeat", "live_revision"}
    assert ("kept",) in new.rows("SELECT name FROM live_revision")
    assert new.rows("SELECT count(*) FROM dispatch_incident") == [(0,)]
