"""What an installation issued after its backup is not issued again by the one that replaces it."""

import json
from datetime import timedelta

import pytest
from django.utils import timezone

from dispatch.models import Incident
from florian.backup.manifest import FORMAT, PRODUCT, Manifest
from florian.backup.numbering import COUNTED_FROM, skip_lost_numbers
from florian.backup.tables import Table
from sirens.device.messages import Command
from sirens.device.station import Station
from tests.faults.stack import Stack

SET_UP = """
from tests.regulations.control_room import set_up, vehicles
set_up("bgld-2023", {"Au": vehicles("TLF")})
"""
ALARM = """
from dispatch.radio_log.radio import read_message
from sirens.outbox.due import command_of
from sirens.models import Transmission
from tests.regulations.control_room import alarm
incident = alarm("Au", "", level="B1")
print(command_of(Transmission.objects.get(incident_id=incident.pk, signal="F")).model_dump_json())
read_message(f"#{incident.pk} lage Brand aus").carry_out("Test")
"""
REBUILD_THE_INCIDENTS = """
from django.core.management.sql import emit_post_migrate_signal, emit_pre_migrate_signal
from django.db import connection
from dispatch.models import Incident
emit_pre_migrate_signal(0, False, "default", plan=[])
with connection.schema_editor() as editor:
    editor._remake_table(Incident)
emit_post_migrate_signal(0, False, "default", plan=[])
"""


def alarm(stack, before=""):
    return Command.model_validate(json.loads(stack.python(before + ALARM)))


@pytest.fixture(scope="module")
def lost(tmp_path_factory):
    """An installation that alarmed once before its backup, and once after."""
    stack = Stack(tmp_path_factory.mktemp("lost"))
    stack.backup = stack.home / "florian.zip"
    stack.commands = [alarm(stack, SET_UP)]
    stack.run("backup", stack.backup)
    stack.commands.append(alarm(stack))
    return stack


def assert_all_new(commands):
    gateway = Station(endpoint=commands[0].endpoint)
    for command in commands:
        gateway.receive(command, timezone.now())
    incidents, sequences = zip(*((order.incident, order.sequence) for order in gateway.orders), strict=True)
    assert len(gateway.orders) == len({command.key for command in commands}) == len(commands)
    assert list(incidents) == sorted(set(incidents))
    assert list(sequences) == sorted(set(sequences))


@pytest.mark.services
def test_one_backup_restored_twice_and_on_either_database_repeats_no_number(lost, postgres, tmp_path):
    commands = list(lost.commands)
    for stack in (Stack(tmp_path / "embedded"), Stack(tmp_path / "production", postgres)):
        said = stack.run("restore", lost.backup).stdout
        commands.append(alarm(stack))
        assert f"Nummer {commands[-1].incident}," in said
    assert_all_new(commands)


def test_an_upgrade_before_the_first_new_incident_does_not_bring_the_lost_numbers_back(lost, tmp_path):
    restored = Stack(tmp_path)
    restored.run("restore", lost.backup)
    assert_all_new([*lost.commands, alarm(restored, REBUILD_THE_INCIDENTS)])


def test_a_move_can_keep_its_numbering(lost, tmp_path):
    moved = Stack(tmp_path)
    moved.run("restore", lost.backup, "--keep-numbering")
    assert alarm(moved).incident == lost.commands[0].incident + 1


def test_a_clock_that_is_behind_the_backup_is_named_and_numbers_are_skipped_all_the_same(db):
    made_at = timezone.now() + timedelta(days=400)
    manifest = Manifest(product=PRODUCT, format=FORMAT, made_at=made_at, migrations=[], tables={}, keys=[])
    assert "Uhr prüfen" in skip_lost_numbers(manifest)[0]
    assert Table(Incident).last_id() > (made_at - COUNTED_FROM).total_seconds()
