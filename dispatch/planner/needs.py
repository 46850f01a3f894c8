"""An incident's needs from one plan to the next."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from dispatch.planner.values import Demand, Needs, Origin, Summons


def renewed(
    earlier: Needs,
    demands: Iterable[Demand],
    summonses: Iterable[Summons],
    lasting: Collection[Origin],
    *,
    keeps_waivers: bool,
) -> tuple[list[Demand], list[Summons]]:
    """The earlier needs of a `lasting` origin, and those asked for now, each with what is known of it."""
    kept = [demand for demand in earlier.demands if demand.origin in lasting]
    before = {demand.key: demand for demand in earlier.demands}
    all_demands = {demand.key: demand for demand in kept}
    for demand in keyed(demands, kept):
        known = before.get(demand.key, demand)
        # What a lower level no longer asks for is what was done without, or a later loss would not show.
        waived = max(0, known.waived - max(0, known.need.count - demand.need.count))
        all_demands[demand.key] = replace(demand, waived=waived, lacking=known.lacking)

    summoned = {summons.key: summons for summons in earlier.summonses}
    all_summonses = {key: summons for key, summons in summoned.items() if summons.origin in lasting}
    for summons in summonses:
        key = f"{summons.origin} {summons.brigade or summons.reason}"
        # Asked for again by the dispatcher, a brigade is that very one and no stand-in.
        again = summoned.get(key, summons) if summons.origin != Origin.DISPATCHER else summons
        all_summonses[key] = replace(again, key=key, reason=summons.reason)

    needs = Needs(tuple(all_demands.values()), tuple(all_summonses.values()))
    needs = needs if keeps_waivers else unwaived(needs)
    return list(needs.demands), list(needs.summonses)


def unwaived(needs: Needs) -> Needs:
    """What was done without is a gap again."""
    return replace(
        needs,
        demands=tuple(replace(d, waived=0, lacking=d.lacking + d.waived) for d in needs.demands),
        summonses=tuple(replace(s, waived=False, lacking=s.lacking or s.waived) for s in needs.summonses),
    )


def joined(needs: Needs, other: Needs) -> Needs:
    """When two incidents become one: what was asked for beyond the other's level goes on, each thing once."""
    lasting = (Origin.DISPATCHER, Origin.KEYWORD, Origin.SPECIAL_ORDER, Origin.NEIGHBOUR)
    keys = {need.key for need in needs.demands} | {need.key for need in needs.summonses}
    return replace(
        needs,
        demands=(*needs.demands, *(d for d in other.demands if d.origin in lasting and d.key not in keys)),
        summonses=(
            *needs.summonses,
            *(s for s in other.summonses if s.origin in lasting and s.key not in keys),
        ),
    )


def waive(needs: Needs, keys: Collection[str]) -> Needs:
    """What each of these needs lacks now is done without. What it loses later is a gap again."""
    return replace(
        needs,
        demands=tuple(
            replace(d, waived=d.waived + d.lacking, lacking=0) if d.key in keys else d for d in needs.demands
        ),
        summonses=tuple(
            replace(s, waived=True, lacking=False) if s.key in keys and s.lacking else s
            for s in needs.summonses
        ),
    )


def keyed(demands: Iterable[Demand], kept: Iterable[Demand] = ()) -> Iterator[Demand]:
    """Each request of the dispatcher is one more. What a rule asks for again is the same need."""
    taken = {demand.key for demand in kept if demand.origin == Origin.DISPATCHER}
    seen: Counter[str] = Counter()
    for demand in demands:
        need, source = demand.need, demand.source if demand.origin == Origin.SPECIAL_ORDER else ""
        parts = (demand.origin, source, need.vehicle or need.equipment or "crew", demand.brigade)
        stem = " ".join(str(part) for part in parts if part)
        seen[stem] += 1
        while f"{stem} {seen[stem]}" in taken:
            seen[stem] += 1
        yield replace(demand, key=f"{stem} {seen[stem]}")
