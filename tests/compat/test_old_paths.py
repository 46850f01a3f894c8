import ast
import subprocess
import sys
from importlib import import_module
from inspect import signature
from pathlib import Path

import pytest

from compat.finder import new_path
from compat.table import MOVED
from tests.installation import ROOT

RELEASED = [
    f"{package}.{module}"
    for line in Path(__file__).with_name("release_1_modules.txt").read_text().splitlines()
    for package, modules in [line.split(": ")]
    for module in modules.split()
]
NAMES = [tuple(row.split(":")) for row in MOVED if ":" in row]


def test_each_module_of_release_1_is_the_very_module_that_it_has_become():
    assert [old for old in RELEASED if import_module(old) is not import_module(new_path(old) or old)] == []


def test_each_name_that_has_left_its_module_is_found_there():
    for old, name in NAMES:
        thing = getattr(import_module(MOVED[f"{old}:{name}"]), name)
        assert getattr(import_module(old), name) is thing
        assert not callable(thing) or name in vars(import_module(old))


def test_the_table_holds_only_released_paths_and_no_file_stands_at_one():
    assert {row.partition(":")[0] for row in MOVED} <= set(RELEASED)
    places = [ROOT / old.replace(".", "/") for old in MOVED if ":" not in old]
    assert [old for old in places if old.with_suffix(".py").exists() or any(old.glob("*.py"))] == []


def test_what_never_existed_is_still_not_found():
    for path in ("sirens.views.nothing", "florian.demo.nothing", "geo.atlas.nothing"):
        with pytest.raises(ModuleNotFoundError):
            import_module(path)
    assert not hasattr(import_module("geo.search.finder"), "NOTHING")


@pytest.mark.parametrize(
    "statement",
    [
        "from accounts.append_only import append_only",
        "from alarmordnung.signed_rows import keep_signed_versions",
        "from alarmordnung.wording import mentions; mentions.PEOPLE",
        "from dispatch.wording import floor_name",
        "import florian.demo.launch; florian.demo.launch.DEFAULT_PORT",
        "from geo import values; from geo.search.matching import OTHER_AREA",
        "from live.turns import *",
        "from paper.register import *",
        "import pickle; pickle.loads(b'csirens.alarm_text\\nAlarmText\\n.')",
    ],
)
def test_an_old_path_works_as_a_programs_first_import_without_django_being_set_up(statement):
    done = subprocess.run([sys.executable, "-c", statement], cwd=ROOT, env={}, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_florian_itself_imports_no_old_path_outside_migrations():
    found = []
    for file in ROOT.glob("[!.]*/**/*.py"):
        if {"migrations", "compat", "story_of_release_1.py"}.isdisjoint(file.relative_to(ROOT).parts):
            for node in ast.walk(ast.parse(file.read_bytes())):
                if isinstance(node, ast.ImportFrom):
                    paths = [f"{node.module}.{alias.name}" for alias in node.names]
                    paths += [f"{node.module}:{alias.name}" for alias in node.names]
                    found += [(file.name, path) for path in paths if new_path(path)]
    assert found == []


def test_each_released_function_and_class_keeps_its_parameters(samples):
    lists = list(samples.glob("*/release-*.txt"))
    if not lists:
        pytest.skip("needs the full list of released names among the samples")
    lines = [line.split() for file in lists for line in file.read_text().splitlines()]
    for path, name, *parameter in (line[1:] for line in lines if line[0] == "python"):
        thing = vars(import_module(path))[name]
        assert not parameter or parameter[0] in signature(thing).parameters, (path, name)
