"""SQLite ignores row locks, so the races need PostgreSQL."""

import json

import pytest

from tests.faults.servers import Postgres, what_is_missing
from tests.installation import Installation

pytestmark = pytest.mark.services


def call(florian, name):
    return json.loads(florian.python(f"from tests.alarmordnung.approval.races import {name}; {name}()"))


@pytest.fixture(scope="module")
def raced(tmp_path_factory):
    if missing := what_is_missing():
        pytest.skip(missing)
    with Postgres() as server:
        florian = Installation(tmp_path_factory.mktemp("home"), DATABASE_URL=server.new_database())
        florian.run("migrate")
        yield florian, call(florian, "race")


def test_of_six_people_at_once_one_opens_saves_signs_approves_and_seals(raced):
    assert raced[1] == [1, 1, 1, 1, 1]


def test_signature_seal_and_guard_survive_backup_and_restore_on_another_host(raced, installation, tmp_path):
    before = call(raced[0], "describe")
    assert before["guarded"] and before["as signed"]
    raced[0].run("backup", tmp_path / "sicherung.zip")
    installation.run("restore", tmp_path / "sicherung.zip")
    assert call(installation, "describe") == before
