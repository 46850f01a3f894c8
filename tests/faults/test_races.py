import json

import pytest

from tests.faults.stack import Stack, village

pytestmark = pytest.mark.services


@pytest.fixture(scope="module")
def outcome(tmp_path_factory, postgres):
    brigades = [village(number) for number in range(6)]
    brigades[3]["vehicles"].append({"type": "DLK 23-12"})
    stack = Stack(tmp_path_factory.mktemp("races"), postgres).populate(brigades)
    return json.loads(stack.python("from tests.faults.races import run_all; run_all()"))


def test_two_sweepers_fire_a_deadline_once(outcome):
    assert outcome["two_sweepers"] == 1


def test_control_without_the_lock_the_same_two_sweepers_fire_it_twice(outcome):
    assert outcome["two_sweepers_without_the_lock"] == 2


def test_a_report_at_7_59_means_no_realarm_even_if_it_commits_after_8_00(outcome):
    assert outcome["a_report_at_7_59_that_commits_after_8_00"] == {"alarms": 1, "reported": True}


def test_a_report_just_behind_the_sweep_ends_the_new_deadline(outcome):
    assert outcome["a_report_just_behind_the_sweep"] == {
        "alarms": 2,
        "reported": True,
        "deadline_runs": False,
    }


def test_of_two_dispatchers_one_gets_the_ladder_and_the_other_is_told(outcome):
    assert outcome["two_dispatchers_for_one_ladder"] == [
        {"ladders": 1, "told_it_is_missing": False},
        {"ladders": 0, "told_it_is_missing": True},
    ]


def test_a_request_that_overtakes_itself_opens_one_incident(outcome):
    assert outcome["a_repeated_request"] == {"same": True, "incidents": 1}
