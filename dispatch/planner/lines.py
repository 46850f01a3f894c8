"""One brigade's line of a plan: its signal, as its own forms say, and its reasons."""

from collections.abc import Sequence

from alarmordnung.fleet import FleetBrigade
from alarmordnung.rulebook import RuleBook
from alarmordnung.signals import PHONE, SIREN, Signals, combine, is_sms_alone, not_yet_had
from alarmordnung.time_criteria import columns_at
from dispatch.planner.fitting import special_row
from dispatch.planner.values import Case, Fill, Line, Situation, Standing


def build_line(
    brigade: FleetBrigade,
    reasons: Sequence[str],
    fills: Sequence[Fill],
    *,
    case: Case,
    situation: Situation,
    standing: Standing,
    responsible: bool,
    never_sms_alone: bool,
) -> Line:
    book = situation.fleet.book
    cell, column = brigade.order.cell_at(book, case.level, case.at, situation.fleet.added_holidays)
    cell_signals = (SIREN,) if never_sms_alone and is_sms_alone(cell.signals) else cell.signals
    rows = [special_row(book, fill.vehicle, fill.demand.need) for fill in fills if fill.demand]
    earlier = standing.brigades.get(brigade.id)
    had_cell = earlier is not None and earlier.by_cell
    by_cell = bool(reasons) or had_cell or not all(rows)

    # A brigade that has had this level's cell is not roused again just because the column has changed.
    wanted = list(cell_signals) if by_cell and not (had_cell and standing.level == case.level.id) else []
    if not responsible:
        wanted += [
            signal for row in rows if row for signal in _row_signals(book, brigade, row) or cell_signals
        ]
    signals = (PHONE,) if brigade.control_centre else combine(wanted)
    if earlier and not brigade.control_centre:
        signals = _still_to_send(signals, earlier.signals)
    signals = case.overrides.signals.get(brigade.id, () if situation.queues(brigade.id, case) else signals)
    queued = situation.queues(brigade.id, case) and not signals and not had_cell

    return Line(
        brigade=brigade,
        signals=signals,
        travel_s=situation.times.seconds(brigade.id),
        reasons=tuple(reasons),
        purposes=_purposes(book, case, fills),
        fills=tuple(fills),
        specials=tuple(dict.fromkeys(name for fill in fills if (name := _special_name(book, fill)))),
        column=column or _column_by_the_clock(brigade, case, situation),
        by_cell=by_cell and not queued,
        responsible=responsible,
        estimated=situation.times.is_estimate(brigade.id),
        already_alarmed=earlier is not None,
        queued=queued,
    )


def _column_by_the_clock(brigade: FleetBrigade, case: Case, situation: Situation) -> str:
    windows = brigade.order.windows or situation.fleet.book.default_windows
    return next(iter(columns_at(windows, case.at, situation.fleet.added_holidays)), "")


def _row_signals(book: RuleBook, brigade: FleetBrigade, row: str) -> Signals:
    return brigade.special.get(row) or combine([book.special_resources[row].signal])


def _still_to_send(signals: Signals, had: Signals) -> Signals:
    return not_yet_had(signals, (*had, PHONE) if had else ())


def _purposes(book: RuleBook, case: Case, fills: Sequence[Fill]) -> dict[int, str]:
    """Whatever asks for it is named, unless that is the level itself."""
    purposes: dict[int, list[str]] = {}
    for fill in fills:
        if demand := fill.demand:
            need = demand.need
            brings = f"als {need.vehicle}" if need.vehicle else f"mit {fill.count} × {book.name_of(need)}"
            source = "" if demand.source == case.level.id else f" ({demand.source})"
            purposes.setdefault(fill.vehicle.id, []).append(brings + source)
    return {vehicle: ", ".join(parts) for vehicle, parts in purposes.items()}


def _special_name(book: RuleBook, fill: Fill) -> str:
    if fill.demand is None:
        return ""
    if book.special_row_of(fill.vehicle.type):
        return fill.vehicle.type
    return special_row(book, fill.vehicle, fill.demand.need)
