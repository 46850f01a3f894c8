"""One brigade's line of a plan: its signal, as its own forms say, and its reasons."""

from collections.abc import Sequence

from alarmordnung.orders.checks import cell_fault
from alarmordnung.orders.fleet import FleetBrigade
from alarmordnung.rulebooks.rulebook import Level, RuleBook
from alarmordnung.rulebooks.signals import PHONE, SIREN, Cell, Signals, combine, is_sms_alone, not_yet_had
from alarmordnung.rulebooks.time_criteria import columns_at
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
    """Each of the `fills` whose vehicle is not yet in the `standing` is asked of the brigade now."""
    book = situation.fleet.book
    cell, column = brigade.order.cell_at(book, case.level, case.at, situation.fleet.added_holidays)
    earlier = standing.brigades.get(brigade.id, NOT_ALARMED)
    asked = [fill for fill in fills if fill.vehicle.id not in standing.called]
    rows = [special_row(book, fill.vehicle, fill.demand.need) if fill.demand else "" for fill in asked]
    by_cell = bool(reasons) or earlier.by_cell or not all(rows)

    def loud_enough(signals: Signals) -> Signals:
        return (SIREN,) if never_sms_alone and is_sms_alone(signals) else signals

    # Only a new level rouses a brigade as a whole again, and only one that has yet to turn out.
    had = tuple(signal for signal in earlier.signals if signal != PHONE)
    graver = is_raised(book, standing.level, case.level) or loud_enough(had) != had
    turned_out = earlier.has_answered_all and earlier.has_left
    first_time = not earlier.by_cell and not (earlier.queued and not case.is_urgent)
    has_purpose = bool(reasons or fills) and brigade.id not in standing.brigades_declined
    rouses = by_cell and has_purpose and (first_time or (graver and not turned_out))
    wanted = list(_still_to_send(loud_enough(cell.signals), earlier.signals)) if rouses else []
    # Those who answered an earlier alarm may have left: a further vehicle needs a signal of its own.
    for row in set(rows):
        own = _row_signals(book, brigade, row) if row and not responsible else ()
        wanted += _still_to_send(own or loud_enough(cell.signals), earlier.unanswered)

    is_news = bool(asked) or (earlier is NOT_ALARMED and bool(reasons))
    by_radio = brigade.id in case.overrides.by_radio and bool(wanted) and not radio_fault(brigade, standing)
    chosen = case.overrides.signals.get(brigade.id)
    if brigade.control_centre:
        signals: Signals = (PHONE,) if is_news else ()
    elif chosen is not None and not choice_fault(book, brigade, chosen, case):
        signals = chosen
    else:
        signals = () if by_radio or situation.queues(brigade.id, case) else combine(wanted)
    queued = situation.queues(brigade.id, case) and is_news and not (signals or by_radio)

    return Line(
        brigade=brigade,
        signals=signals,
        travel_s=situation.times.seconds(brigade.id),
        reasons=tuple(reasons),
        purposes=purposes_of(book, case.level.id, fills),
        fills=tuple(fills),
        specials=named_in_text(book, fills, asked if earlier is not NOT_ALARMED else ()),
        column=column or _column_by_the_clock(brigade, case, situation),
        by_cell=by_cell and not queued and not (earlier.queued and not signals),
        responsible=responsible,
        estimated=situation.times.is_estimate(brigade.id),
        already_alarmed=brigade.id in standing.brigades,
        queued=queued,
        asked=frozenset(fill.vehicle.id for fill in asked),
        by_radio=by_radio and not signals,
    )


def choice_fault(book: RuleBook, brigade: FleetBrigade, signals: Signals, case: Case) -> str:
    """The dispatcher may choose what the brigade's form might."""
    if is_sms_alone(signals) and case.persons_in_danger:
        return "SMS allein ist bei Personen in Gefahr nicht zulässig"
    return cell_fault(Cell(signals), case.level, book, brigade.has_pagers)


def radio_fault(brigade: FleetBrigade, standing: Standing) -> str:
    reached = standing.brigades.get(brigade.id, NOT_ALARMED).has_answered_all
    return "" if reached else "Per Funk geht nur, wenn die Feuerwehr jeden ihrer Alarme beantwortet hat"


def named_in_text(book: RuleBook, fills: Sequence[Fill], further: Sequence[Fill]) -> tuple[str, ...]:
    """The Sondereinsatzmittel (DA section 10), and any vehicle that is asked for after the first alarm."""
    names = [*(special_name(book, fill) for fill in fills), *(fill.vehicle.type for fill in further)]
    return tuple(dict.fromkeys(filter(None, names)))


def is_raised(book: RuleBook, before: str, level: Level) -> bool:
    """Another level of the same rank counts as higher: the form may want other people for it."""
    old = book.find_level(before)
    return old is None or (old != level and old.rank <= level.rank)


def _column_by_the_clock(brigade: FleetBrigade, case: Case, situation: Situation) -> str:
    windows = brigade.order.windows or situation.fleet.book.default_windows
    return next(iter(columns_at(windows, case.at, situation.fleet.added_holidays)), "")


def _row_signals(book: RuleBook, brigade: FleetBrigade, row: str) -> Signals:
    return brigade.special.get(row) or combine([book.special_resources[row].signal])


def _still_to_send(signals: Signals, had: Signals) -> Signals:
    return not_yet_had(signals, (*had, PHONE) if had else ())


def purposes_of(book: RuleBook, level: str, fills: Sequence[Fill]) -> dict[int, str]:
    """Whatever asks for it is named, unless that is the level itself."""
    purposes: dict[int, list[str]] = {}
    for fill in fills:
        if demand := fill.demand:
            need = demand.need
            brings = f"als {need.vehicle}" if need.vehicle else f"mit {fill.count} × {book.name_of(need)}"
            source = "" if demand.source == level else f" ({demand.source})"
            purposes.setdefault(fill.vehicle.id, []).append(brings + source)
    return {vehicle: ", ".join(parts) for vehicle, parts in purposes.items()}


def special_name(book: RuleBook, fill: Fill) -> str:
    if fill.demand is None:
        return ""
    if book.special_row_of(fill.vehicle.type):
        return fill.vehicle.type
    return special_row(book, fill.vehicle, fill.demand.need)
