import os
from pathlib import Path

import pytest

from demo import launch
from inputs.refusal import Refusal


@pytest.fixture
def start(monkeypatch, tmp_path):
    """Enters a demo home from an installation's environment, after the last demo has ended."""

    def end():
        while launch._held_locks:
            launch._held_locks.pop().release()

    def entered(*arguments, **settings):
        end()
        given = {f"FLORIAN_{name}": value for name, value in {"HOME": str(tmp_path), **settings}.items()}
        monkeypatch.setattr(os, "environ", given)
        launch.enter_demo_home(arguments)
        return Path(os.environ["FLORIAN_HOME"])

    yield entered
    end()


def test_settings_that_lead_to_real_data_or_people_are_dropped(start, tmp_path):
    start("--port", "9000", DATABASE_URL="real", REDIS_URL="real", EMAIL_URL="real", PUBLIC_URL="real")
    assert dict(os.environ) == {
        "DJANGO_SETTINGS_MODULE": "florian.settings",
        "FLORIAN_HOME": str(tmp_path / "demo" / "bgld-2023"),
        "FLORIAN_DEMO_HOME": str(tmp_path / "demo" / "bgld-2023"),
        "FLORIAN_PUBLIC_URL": "http://127.0.0.1:9000",
        "FLORIAN_REALARM_SECONDS": "60",
    }


def test_a_given_realarm_delay_is_kept(start):
    start(REALARM_SECONDS="5")
    assert os.environ["FLORIAN_REALARM_SECONDS"] == "5"


def test_whole_tracebacks_can_be_asked_for(start):
    start(LOG_DETAILS="1")
    assert os.environ["FLORIAN_LOG_DETAILS"] == "1"


def test_a_change_to_any_package_outdates_a_built_demo():
    packages = {path.parent.name for path in launch._ROOT.glob("*/__init__.py")}
    assert packages - {"tests", "benchmarks"} <= set(launch._SOURCES)


def test_each_map_and_rule_book_has_a_home_of_its_own(start, tmp_path):
    extract = tmp_path / "land.osm"
    extract.write_text("one")
    homes = {start(), start("--rulebook", "ooe-2016"), start("--map", str(extract))}
    extract.write_text("another")
    assert len({*homes, start("--map", str(extract))}) == 4


@pytest.mark.parametrize(("state", "kept"), [("built", True), ("half built", False), ("outdated", False)])
def test_only_a_finished_and_current_home_is_kept(start, tmp_path, state, kept):
    (tmp_path / "florian.sqlite3").write_text("real")
    home = start()
    home.mkdir()
    if state == "built":
        launch.mark_as_built(home)
    if state == "outdated":
        (home / launch.STAMP).write_text("other sources")
    assert start().exists() == kept
    assert (tmp_path / "florian.sqlite3").read_text() == "real"


def test_a_demo_that_is_running_is_left_alone(start, tmp_path):
    home = start()
    home.mkdir()
    os.environ["FLORIAN_HOME"] = str(tmp_path)
    with pytest.raises(Refusal, match="läuft bereits"):
        launch.enter_demo_home([])
    assert home.exists()


def test_a_missing_map_is_named(start, tmp_path):
    with pytest.raises(Refusal, match=r"nirgends\.osm: Die Datei lässt sich nicht öffnen"):
        start("--map", str(tmp_path / "nirgends.osm"))


def test_the_demos_variable_does_not_make_a_demo_of_another_installation(installation, tmp_path):
    def is_demo(home):
        installation.settings["DEMO_HOME"] = home
        return installation.python("from django.conf import settings; print(settings.DEMO)")

    assert (is_demo(installation.home), is_demo(tmp_path / "demo")) == ("True", "False")
