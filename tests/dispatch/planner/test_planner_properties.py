"""The rules that hold for every fleet. The requirements are written out again here, from the DA's tables."""

from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.dispatch.planner.paper_fleet import SCENE, Times, brigade, plan, situation

LF_EA = {"TLFA 2000", "RLFA 2000", "HLF 2"}
TYPES_OF = {
    "LF-EA": LF_EA,
    "LF-EA mit TE-VU": {"RLFA 2000", "HLF 2"},
    "LF-U": {"KLF", "LFB"} | LF_EA,
    "Kdo": {"KDOF"},
    "SRF": {"SRF"},
    "DLK/TMB": {"DLK 23-12"},
}
REQUIRED = {
    "B1": {"LF-U": 1},
    "B2": {"LF-EA": 1, "LF-U": 1, "ats": 2, "DLK/TMB": 1},
    "B3": {"LF-EA": 2, "LF-U": 2, "Kdo": 1, "ats": 4, "DLK/TMB": 1},
    "T2": {"LF-EA mit TE-VU": 1, "hydraulic": 2},
    "T3": {"LF-EA mit TE-VU": 1, "SRF": 1, "Kdo": 1, "hydraulic": 2},
}
NAMES = {"ats": "ATS-Trupp", "hydraulic": "hydraulisches Rettungsgerät"}

any_vehicle = st.tuples(
    st.sampled_from(sorted(set().union(*TYPES_OF.values()))),
    st.fixed_dictionaries({"ats": st.integers(0, 2), "hydraulic": st.integers(0, 1)}),
)


@st.composite
def plans(draw):
    cell = st.sampled_from(["F", "SA1", "SA2+2FW"])
    level = draw(st.sampled_from(sorted(REQUIRED)))
    count = draw(st.integers(1, 8))
    brigades = [
        brigade(*draw(st.lists(any_vehicle, max_size=4)), cells={level: draw(cell)}) for _ in range(count)
    ]
    some = st.sets(
        st.sampled_from([10 * key + n for key in range(1, count + 1) for n in range(4)]), max_size=8
    )
    found = situation(
        *brigades,
        out_of_service=frozenset(draw(some)),
        busy=dict.fromkeys(draw(some), 1),
        defective={(key, draw(st.sampled_from(sorted(NAMES)))): 1 for key in sorted(draw(some))},
    )
    seconds = draw(st.permutations(range(60, 60 * count + 1, 60)))
    found = replace(found, times=Times(dict(enumerate(seconds, 1))))
    place = draw(st.sampled_from("ABCDEFGH"[:count]))
    return found, plan(found, level, scene=replace(SCENE, place=place), floor=3)


def for_all_plans(test):
    return settings(max_examples=250, derandomize=True, deadline=None, database=None)(given(plans())(test))


def fills_for(made, name):
    fills = [fill for line in made.lines for fill in line.fills if fill.demand]
    return [fill for fill in fills if name in (fill.demand.need.vehicle, fill.demand.need.equipment)]


def left_over(found, made, vehicle, name):
    """What this vehicle could still have given to the requirement."""
    state = found.availability
    if vehicle.id in state.out_of_service or vehicle.id in state.busy:
        return 0
    if name in NAMES:
        given_already = sum(fill.count for fill in fills_for(made, name) if fill.vehicle.id == vehicle.id)
        return max(0, vehicle.equipment[name] - state.defective.get((vehicle.id, name), 0)) - given_already
    rivals = fills_for(made, name) + (fills_for(made, "LF-EA") if name == "LF-U" else [])
    return int(vehicle.type in TYPES_OF[name]) - sum(fill.vehicle.id == vehicle.id for fill in rivals)


@for_all_plans
def test_the_responsible_brigade_is_always_in_and_every_line_has_a_signal_and_a_reason(drawn):
    _, made = drawn
    assert made.lines[0].brigade.name == made.case.scene.place
    assert all(line.signals and line.why != ["bereits alarmiert"] for line in made.lines)


@for_all_plans
def test_no_unavailable_vehicle_is_in_and_none_gives_more_than_it_has(drawn):
    found, made = drawn
    used = [vehicle for line in made.lines for vehicle in line.vehicles]
    assert not {vehicle.id for vehicle in used} & {
        *found.availability.out_of_service,
        *found.availability.busy,
    }
    for name in REQUIRED[made.case.level.id]:
        assert all(left_over(found, made, vehicle, name) >= 0 for vehicle in used)


@for_all_plans
def test_no_faster_fitting_resource_is_passed_over(drawn):
    found, made = drawn

    def turn(vehicle):
        return 0 if vehicle.brigade_id == made.responsible.id else found.times.seconds(vehicle.brigade_id)

    for name, count in REQUIRED[made.case.level.id].items():
        fills = fills_for(made, name)
        met = sum(fill.count for fill in fills) == count
        slowest = max(turn(fill.vehicle) for fill in fills) if met else float("inf")
        faster = [vehicle for vehicle in found.fleet.vehicles.values() if turn(vehicle) < slowest]
        assert not [vehicle for vehicle in faster if left_over(found, made, vehicle, name) > 0]


@for_all_plans
def test_each_requirement_is_met_or_listed_as_missing(drawn):
    _, made = drawn
    for name, count in REQUIRED[made.case.level.id].items():
        lacking = count - sum(fill.count for fill in fills_for(made, name))
        listed = [entry for entry in made.missing if entry.endswith(f" × {NAMES.get(name, name)}")]
        assert listed == ([f"{lacking} × {NAMES.get(name, name)}"] if lacking else [])
