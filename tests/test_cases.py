import os
import shlex
import subprocess
import sys

import pytest

from tests.installation import ROOT


@pytest.mark.parametrize("case", ["examples", "rules-2023", "rules-2023-short", "keywords", "liechtenstein"])
def test_the_commands_give_the_known_answers(samples, case):
    florian = shlex.join([sys.executable, str(ROOT / "manage.py")])
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DJANGO_")}
    command = [sys.executable, samples / "cases" / "check", samples / "cases" / case]
    done = subprocess.run(command, env=environment | {"FLORIAN": florian}, text=True, capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
