"""What several things need together. The planner sends `adds` on top of the level, so nothing is doubled."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from alarmordnung.rulebooks.rulebook import Keyword, Level, Need, RuleBook


def with_needs_of(
    book: RuleBook, keyword: Keyword, level: Level, others: Sequence[tuple[Keyword, Level]], floor: int | None
) -> Keyword:
    adds, notify = list(keyword.adds), list(keyword.notify)
    for other, its_level in others:
        required = (need for need in its_level.requires if _applies(need, other, floor))
        lacking = _lacking(book, required, [*level.requires, *adds])
        if any(need.equipment for need in lacking):
            # Equipment comes on a vehicle, so an ordinary one is not asked for as well.
            lacking = [need for need in lacking if not need.vehicle or _is_special(book, need)]
        adds += lacking
        adds += _lacking(book, other.adds, [*level.requires, *adds])
        told = (*its_level.notify, *its_level.alarm_roles, *other.notify)
        notify += [role for role in told if role not in (*level.notify, *level.alarm_roles)]
    building = keyword.building or any(other.building for other, _ in others)
    return replace(keyword, adds=tuple(adds), notify=tuple(dict.fromkeys(notify)), building=building)


def _applies(need: Need, keyword: Keyword, floor: int | None) -> bool:
    """The planner sends all `adds`, so a ladder that only a higher floor needs is left out here."""
    if need.from_floor is not None:
        return floor is not None and floor >= need.from_floor
    return not need.building or keyword.building or floor is not None


def _lacking(book: RuleBook, wanted: Iterable[Need], coming: list[Need]) -> list[Need]:
    left: dict[tuple[str, str], int] = {}
    for need in coming:
        left[_place(book, need)] = left.get(_place(book, need), 0) + need.count
    lacking = []
    for need in wanted:
        place = _place(book, need)
        covered = min(need.count, left.get(place, 0))
        left[place] = left.get(place, 0) - covered
        if covered < need.count:
            lacking.append(replace(need, count=need.count - covered))
    return lacking


def _place(book: RuleBook, need: Need) -> tuple[str, str]:
    """One engine of a pool is as good as another here."""
    vehicle_class = book.classes.get(need.vehicle)
    return (vehicle_class and vehicle_class.pool) or need.vehicle, need.equipment


def _is_special(book: RuleBook, need: Need) -> bool:
    vehicle_class = book.classes.get(need.vehicle)
    if vehicle_class is None:
        return True
    types = [*vehicle_class.types, *(name for names in vehicle_class.types_with.values() for name in names)]
    return all(map(book.special_row_of, types))
