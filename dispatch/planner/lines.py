"""One brigade's line of a plan: its signal, as its own forms say, and its reasons."""

from collections.abc import Sequence

from alarmordnung.fleet import FleetBrigade
from alarmordnung.rulebook import Level, RuleBook
from alarmordnung.signals import PHONE, SIREN, Signals, combine, is_sms_alone, not_yet_had
from alarmordnung.time_criteria import columns_at
from dispatch.planner.fitting import special_row
from dispatch.planner.values import Alarmed, Case, Fill, Line, Situation, Standing

NOT_ALARMED = Alarmed(by_cell=False)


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
    earlier = standing.brigades.get(brigade.id, NOT_ALARMED)
    held = [fill for fill in standing.fills if fill.vehicle.brigade_id == brigade.id]
    by_cell = bool(reasons) or earlier.by_cell or not all(_rows(book, fills))
    queues = situation.queues(brigade.id, case)

    def loud_enough(signals: Signals) -> Signals:
        return (SIREN,) if never_sms_alone and is_sms_alone(signals) else signals

    # Only a new level rouses anybody again: not another column, a new form or a lower level.
    raised = _is_raised(book, standing.level, case.level)
    had = tuple(signal for signal in earlier.signals if signal != PHONE)
    too_quiet = bool(reasons or fills) and loud_enough(had) != had
    wanted = (
        list(loud_enough(cell.signals)) if by_cell and (raised or too_quiet or not earlier.by_cell) else []
    )
    served = set(_rows(book, held)) if earlier.signals and not raised else set()
    for row in () if responsible else set(_rows(book, fills)) - served - {""}:
        wanted += _row_signals(book, brigade, row) or loud_enough(cell.signals)

    if brigade.control_centre:
        more = {fill.vehicle.id for fill in fills} - {fill.vehicle.id for fill in held}
        signals: Signals = (PHONE,) if more or (not earlier.signals and (reasons or fills)) else ()
    else:
        due = () if queues else _still_to_send(combine(wanted), earlier.signals)
        signals = case.overrides.signals.get(brigade.id, due)
    queued = queues and not signals and not earlier.by_cell

    return Line(
        brigade=brigade,
        signals=signals,
        travel_s=situation.times.seconds(brigade.id),
        reasons=tuple(reasons),
        purposes=_purposes(book, case, fills),
        fills=tuple(fills),
        specials=tuple(
            dict.fromkeys(name for fill in (*held, *fills) if (name := _special_name(book, fill)))
        ),
        column=column or _column_by_the_clock(brigade, case, situation),
        by_cell=by_cell and not queued,
        responsible=responsible,
        estimated=situation.times.is_estimate(brigade.id),
        already_alarmed=brigade.id in standing.brigades,
        queued=queued,
    )


def _is_raised(book: RuleBook, before: str, level: Level) -> bool:
    """A level of another kind counts as higher: the form may want other people for it."""
    old = book.find_level(before)
    return old is None or (old != level and (old.kind != level.kind or old.rank <= level.rank))


def _rows(book: RuleBook, fills: Sequence[Fill]) -> list[str]:
    """For each fill its row of the form "Sondereinsatzmittel", which is empty for an ordinary vehicle."""
    return [special_row(book, fill.vehicle, fill.demand.need) for fill in fills if fill.demand]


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
