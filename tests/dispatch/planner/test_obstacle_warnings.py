from dataclasses import replace

from tests.dispatch.planner.paper_fleet import Times, brigade, plan, situation, vehicles


class HinderedTimes(Times):
    def is_estimate(self, key):
        return True

    def obstacles(self, key):
        return ["Brücke bis 3,5 t (Mühlweg)"]


def test_brigades_go_past_an_obstacle_and_it_is_named_once():
    given = situation(brigade("KDO"), brigade("LF"), brigade("LF"))
    made = plan(replace(given, times=HinderedTimes(given.times.table)), "B1")
    assert list(vehicles(made)) == ["A", "B"]
    assert made.warnings == (
        "ACHTUNG: Hindernis auf der Anfahrt von A, B: Brücke bis 3,5 t (Mühlweg). Kein Umweg bekannt.",
    )
