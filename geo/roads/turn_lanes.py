"""Turn restrictions as part of the graph, so that no search has to know of them.

A junction with a restriction comes apart into one node for each restricted way in, one for each way out, and
one to stop at. Lanes of no length join them. A forbidden turn gets its lane too, as an obstacle, so that a
restriction that is mapped wrongly cuts nobody off.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from geo.datasets.mapdata import TurnRestriction
from geo.geometry.arrays import Array
from geo.roads.graph import ENTRY, EXIT, STOP


class Arm(NamedTuple):
    """One end of an edge."""

    side: int  # 0 is the tail, 1 the head
    edge: int


class Lane(NamedTuple):
    beside: Arm
    tail: int
    head: int
    is_forbidden: bool = False


def turn_lanes(
    restrictions: Sequence[TurnRestriction], nodes: Array, junctions: Array, ways: Array, one_way: Array
) -> tuple[Array, list[Lane]]:
    """The `RoadGraph.turn_ends` of the edges and then of the lanes, and those lanes.

    `nodes` and `junctions` give each edge's tail and head, by the map's ids and by the graph's numbers.
    """
    arms: dict[int, list[Arm]] = defaultdict(list)
    for side, edge in np.argwhere(np.isin(nodes, [r.via for r in restrictions])).tolist():
        arms[int(nodes[side, edge])].append(Arm(side, edge))
    forbidden = _forbidden_turns(restrictions, arms, ways, one_way)
    if not forbidden:
        return np.zeros((3, 2, 0), dtype=np.int32), []
    ends, spare = np.stack([junctions] * 3), count(int(junctions.max()) + 1)
    lanes: list[Lane] = []
    for via, bans in forbidden.items():
        here, stop = arms[via][0], next(spare)
        entries = {arm: next(spare) for arm in arms[via] if _leads_out(arm, one_way)}
        exits = {arm: next(spare) for arm in bans}
        for role, numbers in ((ENTRY, entries), (EXIT, exits), (STOP, dict.fromkeys(arms[via], stop))):
            for arm, number in numbers.items():
                ends[role, arm.side, arm.edge] = number
        for start, banned in [(int(junctions[here]), set()), *((exits[arm], bans[arm]) for arm in bans)]:
            lanes += [Lane(here, start, entry, arm in banned) for arm, entry in entries.items()]
            lanes.append(Lane(here, start, stop))
    own = np.array([[lane.tail for lane in lanes], [lane.head for lane in lanes]])
    return np.concatenate([ends, np.stack([own] * 3)], axis=2, dtype=np.int32), lanes


def _forbidden_turns(
    restrictions: Sequence[TurnRestriction], arms: dict[int, list[Arm]], ways: Array, one_way: Array
) -> dict[int, dict[Arm, set[Arm]]]:
    """By node and way in. A restriction whose ways do not say which arms it means is left out."""
    banned: dict[tuple[int, Arm], set[Arm]] = defaultdict(set)
    prescribed: dict[tuple[int, Arm], set[Arm]] = defaultdict(set)
    for rule in restrictions:
        around = arms.get(rule.via, [])
        ins = [arm for arm in around if ways[arm.edge] == rule.from_way and _leads_in(arm, one_way)]
        outs = [arm for arm in around if ways[arm.edge] == rule.to_way and _leads_out(arm, one_way)]
        if len(ins) == len(outs) == 1:
            (prescribed if rule.is_only else banned)[rule.via, ins[0]].add(outs[0])
    for (via, arm), allowed in prescribed.items():
        banned[via, arm] |= set(arms[via]) - allowed
    forbidden: dict[int, dict[Arm, set[Arm]]] = defaultdict(dict)
    for (via, arm), others in banned.items():
        forbidden[via][arm] = others
    return forbidden


def _leads_in(arm: Arm, one_way: Array) -> bool:
    return arm.side == 1 or not one_way[arm.edge]


def _leads_out(arm: Arm, one_way: Array) -> bool:
    return arm.side == 0 or not one_way[arm.edge]
