"""A rule book in the words and columns of the DA's tables."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.conf import settings

from accounts.roles import Role
from alarmordnung.approval.rights import SHORT_TITLES
from alarmordnung.caller_words.keywords import add_ons
from alarmordnung.rulebooks.rulebook import Keyword, Level, Need, RuleBook, VehicleClass
from alarmordnung.rulebooks.signals import PHONE, SIREN
from alarmordnung.rulebooks.time_criteria import COLUMNS
from alarmordnung.sheets.layout import KINDS

RESPONSIBLE = "zuständige Feuerwehr"


@dataclass(frozen=True)
class LevelRow:
    level: Level
    keywords: list[Keyword]
    to_alarm: list[str]
    needs: list[str]
    to_tell: list[str]
    signal: list[str]


def level_tables(book: RuleBook) -> dict[str, list[LevelRow]]:
    tables = {
        title: [_row(book, level) for level in book.levels if level.kind == kind]
        for kind, title in KINDS.items()
    }
    return {title: rows for title, rows in tables.items() if rows}


def need_text(book: RuleBook, need: Need) -> str:
    text = f"{need.count} × {book.name_of(need)}"
    if need.from_floor is not None:
        return f"{text} (nur bei Gebäudebrand ab dem {need.from_floor}. OG)"
    return f"{text} (nur bei Gebäudebrand)" if need.building else text


def procedure_facts(book: RuleBook) -> dict[str, str]:
    rules = book.procedure
    neighbour = ", dazu die nächste einsatzbereite Feuerwehr" if rules.realarm_adds_neighbour else ""
    facts = {
        "Nachalarmierung": f"nach {_duration(rules.realarm_seconds)} mit Sirene{neighbour}",
        "Abweichend eingestellt": f"nach {_duration(settings.REALARM_SECONDS)}"
        if settings.REALARM_SECONDS
        else "",
        "Frist verlängern": "nur ohne Dringlichkeit" if rules.deadline_extendable else "nicht möglich",
        "Telefonisch": " → ".join(rules.phone_chain),
        "Personen in Gefahr": ", ".join(f"{role} verständigen" for role in rules.notify_with_persons),
        "Sondereinsatzmittel": ", ".join(f"{role} verständigen" for role in rules.notify_for_special),
        "Einsatzbereit mit": " oder ".join(rules.ready_classes),
        "Genehmigung": ", dann ".join(SHORT_TITLES[Role(approver)] for approver in rules.approvers),
        "Übungsalarm": "zulässig" if rules.exercise_alarms else "nicht zulässig",
        "Sirenenprobe": "samstags um 11:58 Uhr" if rules.saturday_test else "keine",
        "Aufträge an der Endstelle": f"höchstens {rules.endpoint_orders}" if rules.endpoint_orders else "",
        "Sonderdienste": ", ".join(book.services),
        **{COLUMNS[column]: window for column, window in book.windows.items()},
    }
    return {label: text for label, text in facts.items() if text}


def class_facts(book: RuleBook) -> dict[str, str]:
    rows = {name: ", ".join(row.types) for name, row in book.special_resources.items() if row.types}
    return {name: "; ".join(_members(book, group)) for name, group in book.classes.items()} | rows


def add_on_facts(book: RuleBook) -> dict[str, str]:
    return {
        k.name: ", ".join([*(need_text(book, need) for need in k.adds), *k.notify]) for k in add_ons(book)
    }


def _members(book: RuleBook, group: VehicleClass) -> Iterator[str]:
    if group.types:
        yield ", ".join(group.types)
    for equipment, types in group.types_with.items():
        yield f"{', '.join(types)} mit {book.equipment[equipment]}"
    if group.stand_ins:
        yield f"ersatzweise {', '.join(group.stand_ins)}"


def _row(book: RuleBook, level: Level) -> LevelRow:
    by_phone = level.signal == PHONE
    with_persons = [
        role for role in book.procedure.notify_with_persons if role not in level.notify and level.rank
    ]
    return LevelRow(
        level=level,
        keywords=[keyword for keyword in book.keywords if keyword.level == level.id],
        to_alarm=[*_brigades(level), *level.alarm_roles] if level.proposes else ["nach Wahl des Disponenten"],
        needs=[need_text(book, need) for need in level.requires],
        to_tell=[
            *[RESPONSIBLE] * by_phone,
            *level.notify,
            *(f"{role} (SMS)" for role in level.sms_roles),
            *(f"{role} (wenn Personen in Gefahr)" for role in with_persons if level.proposes),
        ],
        signal=list(_signal_rules(level)) if level.proposes else [],
    )


def _brigades(level: Level) -> Iterator[str]:
    if level.signal != PHONE:
        yield RESPONSIBLE
    if level.named_plans:
        yield f"laut Alarmplan {', '.join(level.named_plans)}"
    if level.district_base:
        yield "Bezirksstützpunktfeuerwehr"
    if level.whole_district:
        yield "alle Feuerwehren des Bezirks"
    yield from level.services


def _signal_rules(level: Level) -> Iterator[str]:
    signal = {SIREN: "Sirene", PHONE: "Telefon"}.get(level.signal, level.signal)
    yield f"immer {signal}" if level.signal_fixed else f"laut Formblatt, sonst {signal}"
    if level.sms_alone:
        yield "SMS allein zulässig"
    if level.signal == PHONE:
        yield f"niemand erreicht: {level.next_level}"


def _duration(seconds: float) -> str:
    minutes, rest = divmod(seconds, 60)
    return f"{seconds:g} s" if rest else f"{minutes:g} min"
