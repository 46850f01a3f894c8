import subprocess
import sys

import pytest
from django.conf import settings
from django.core.management import get_commands

from florian.help.commands import COMMANDS_BY_PURPOSE, overview
from tests.installation import ROOT, Installation


def test_each_of_florians_own_commands_is_listed_once_and_no_other():
    listed = [name for commands in COMMANDS_BY_PURPOSE.values() for name in commands]
    own = [name for name, app in get_commands().items() if app in settings.OWN_APPS]
    assert sorted(listed) == sorted(own), "Give each command a line in florian/help/commands.py."


def test_no_line_wraps_in_a_terminal():
    assert [line for line in overview().splitlines() if len(line) > 80] == []


@pytest.mark.parametrize("arguments", [[], ["help"], ["-h"], ["--help"]])
def test_every_way_to_ask_prints_the_list(tmp_path, arguments):
    assert Installation(tmp_path).run(*arguments).stdout == overview() + "\n"


def test_manage_py_prints_it_too(tmp_path):
    printed = subprocess.check_output(
        [sys.executable, ROOT / "manage.py"], env=Installation(tmp_path).environment, text=True
    )
    assert printed == overview() + "\n"


@pytest.mark.parametrize("arguments", [["help", "plan"], ["plan", "--help"]])
def test_one_command_still_explains_itself(tmp_path, arguments):
    assert "--persons-in-danger" in Installation(tmp_path).run(*arguments).stdout


def test_djangos_commands_are_named_on_request(tmp_path):
    assert "showmigrations" not in overview()
    assert "showmigrations" in Installation(tmp_path).run("help", "--commands").stdout.split()
