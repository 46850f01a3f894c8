"""The sense of a rule book: all that it refers to exists, and no rule of it could lose an alarm.

Old incidents are read through these checks too. A new one must let pass every book that passed before.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import asdict
from typing import Any

from alarmordnung.rulebooks.rulebook import (
    HIGHEST_FLOOR,
    LOWEST_FLOOR,
    Keyword,
    Level,
    Need,
    Question,
    RuleBook,
)
from alarmordnung.rulebooks.signals import PHONE, SIGNALS, SMS
from alarmordnung.rulebooks.time_criteria import COLUMNS, parse_window
from inputs.folding import squeeze
from inputs.refusal import Refusal

LONGEST_LEVEL_ID = 30
LONGEST_NAME = 80
LONGEST_TEXT = 200
LONGEST_WAIT_SECONDS = 24 * 60 * 60
MOST_OF_A_NEED = 1000
_CONTROL = re.compile(r"[\x00-\x1f\x7f]")


def faults_of(book: RuleBook) -> Iterator[str]:
    if not re.fullmatch(r"[a-z0-9][a-z0-9._-]{0,59}", book.id):
        yield "id: erlaubt sind bis zu 60 Kleinbuchstaben, Ziffern, Punkte und Striche"
    if not book.levels:
        yield "levels: Das Regelwerk hat keine Alarmstufe"
    yield from _doubles("levels", [level.id for level in book.levels])
    yield from _doubles("keywords", [keyword.name for keyword in book.keywords])
    yield from _under("procedure", _procedure_faults(book))
    yield from _under("windows", _window_faults(book))
    for level in book.levels:
        yield from _under(f"levels „{level.id[:60]}“", _level_faults(book, level))
    yield from _resource_faults(book)
    yield from _under("district_notices", _notice_faults(book))
    yield from _unknown_levels("catalogue_levels", book.catalogue_levels.values(), book)
    for keyword in book.keywords:
        yield from _under(f"keywords „{keyword.name[:60]}“", keyword_faults(book, keyword))
    for key in ("decisive", "ordinary", "implied"):
        named = getattr(book.vocabulary, key)
        yield from _unknown(f"vocabulary, {key}", named, book.vocabulary.groups, "Wortgruppe")
    for question in book.questions:
        yield from _under(f"questions „{question.id[:60]}“", _question_faults(book, question))
    yield from _text_faults("", asdict(book))


def keyword_faults(book: RuleBook, keyword: Keyword) -> Iterator[str]:
    if not squeeze(keyword.name) or len(keyword.name) > LONGEST_NAME:
        yield f"name: erwartet werden 1 bis {LONGEST_NAME} Zeichen, darunter Buchstaben oder Ziffern"
    yield from _unknown_levels("level", [keyword.level], book)
    yield from _unknown_levels("level_with_persons", [keyword.level_with_persons], book)
    usual, raised = book.find_level(keyword.level), book.find_level(keyword.level_with_persons)
    if raised and not keyword.level:
        yield "level_with_persons: Ein Zusatzstichwort (ohne level) hat keine Alarmstufe"
    if usual and raised and raised.rank < usual.rank:
        yield f"level_with_persons: {raised.id} ist niedriger als {usual.id}"
    if not (keyword.level or keyword.adds or keyword.notify):
        yield "level: fehlt; ein Zusatzstichwort ohne Alarmstufe braucht adds oder notify"
    yield from _needs_faults("adds", keyword.adds, book)


def _question_faults(book: RuleBook, question: Question) -> Iterator[str]:
    names = [keyword.name for keyword in book.keywords if keyword.level]
    yield from _unknown("keywords", question.keywords, [k.name for k in book.keywords], "Stichwortangabe")
    yield from _unknown("settled_by", question.settled_by, book.vocabulary.groups, "Wortgruppe")
    yield from _doubles("answers", [answer.key for answer in question.answers])
    if len(question.answers) < 2:
        yield "answers: Eine Frage braucht mindestens zwei Antworten"
    for number, answer in enumerate(question.answers, 1):
        where = f"answers Nr. {number}"
        if not re.fullmatch(r"[a-z0-9]", answer.key):
            yield f"{where}, key: erwartet wird ein Kleinbuchstabe oder eine Ziffer"
        yield from _unknown(where, filter(None, [answer.keyword, answer.further]), names, "Stichwortangabe")
        yield from _unknown_levels(f"{where}, level", [answer.level], book)
        yield from _outside(f"{where}, floor", answer.floor or 0, LOWEST_FLOOR, HIGHEST_FLOOR)


def _procedure_faults(book: RuleBook) -> Iterator[str]:
    procedure = book.procedure
    yield from _outside("realarm_seconds", procedure.realarm_seconds, 1, LONGEST_WAIT_SECONDS)
    yield from _outside("turnout_seconds", procedure.turnout_seconds, 1, LONGEST_WAIT_SECONDS)
    yield from _outside("phone_chain_seconds", procedure.phone_chain_seconds, 1, LONGEST_WAIT_SECONDS)
    yield from _outside("endpoint_orders", procedure.endpoint_orders, 0, MOST_OF_A_NEED)
    yield from _unknown("ready_classes", procedure.ready_classes, book.classes, "Fahrzeugklasse")
    yield from _doubles("approvers", procedure.approvers)
    if not procedure.approvers:
        yield "approvers: Jemand muss die Formblätter genehmigen"
    if not procedure.ready_classes:
        yield "ready_classes: fehlt; ohne sie gilt keine Feuerwehr als einsatzbereit"
    signals = [level.signal for level in book.levels] + [
        row.signal for row in book.special_resources.values()
    ]
    if not procedure.phone_chain and PHONE in signals:
        yield f"phone_chain: fehlt, obwohl das Signal {PHONE} vorkommt"


def _window_faults(book: RuleBook) -> Iterator[str]:
    yield from _unknown("Name", book.windows, COLUMNS, "Spalte")
    for column, text in book.windows.items():
        try:
            parse_window(text)
        except Refusal as refusal:
            yield f"{column}: {refusal}"


def _level_faults(book: RuleBook, level: Level) -> Iterator[str]:
    if not squeeze(level.id) or not re.fullmatch(rf"[^\s/]{{1,{LONGEST_LEVEL_ID}}}", level.id):
        yield f"id: erlaubt sind 1 bis {LONGEST_LEVEL_ID} Zeichen ohne Leerzeichen und Schrägstrich"
    yield from _outside("rank", level.rank, 0, 99)
    yield from _signal_faults("signal", level.signal)
    if level.signal == SMS and not level.sms_alone:
        yield f"signal: {SMS} allein setzt sms_alone = true voraus"
    yield from _needs_faults("requires", level.requires, book)
    yield from _unknown("services", level.services, book.services, "Einheit")
    yield from _unknown_levels("named_plans", level.named_plans, book)
    yield from _unknown_levels("next_level", [level.next_level], book)
    if not level.next_level and (level.signal == PHONE or level.rank == 0):
        yield "next_level: fehlt; dorthin geht der Einsatz, wenn niemand abhebt oder Personen in Gefahr sind"
    following = book.find_level(level.next_level)
    if following and following.rank <= level.rank:
        yield f"next_level: {following.id} ist nicht höher als {level.id}"


def _signal_faults(key: str, signal: str) -> Iterator[str]:
    if signal not in SIGNALS:
        yield f"{key}: unbekanntes Signal „{signal[:40]}“ (möglich: {', '.join(SIGNALS)})"


def _needs_faults(key: str, needs: Iterable[Need], book: RuleBook) -> Iterator[str]:
    for number, need in enumerate(needs, 1):
        where = f"{key} Nr. {number}"
        if sum(map(bool, (need.vehicle, need.equipment, need.crew))) != 1:
            yield f"{where}: Genau eines von vehicle, equipment und crew ist anzugeben"
        yield from _outside(f"{where}, count", need.count, 1, MOST_OF_A_NEED)
        vehicles = [*book.classes, *book.special_resources]
        if need.vehicle and book.type_of(need.vehicle) != need.vehicle:
            yield from _unknown(f"{where}, vehicle", [need.vehicle], vehicles, "Fahrzeugklasse")
        yield from _unknown(
            f"{where}, equipment", filter(None, [need.equipment]), book.equipment, "Ausrüstung"
        )
        if need.crew and not book.crews:
            yield f"{where}, crew: Die Tabelle crews mit der Besatzung je Fahrzeugtyp fehlt"


def _resource_faults(book: RuleBook) -> Iterator[str]:
    for name, group in book.classes.items():
        where = f"classes „{name[:60]}“"
        if not (group.types or group.types_with or group.stand_ins):
            yield f"{where}: Die Klasse nennt keinen Fahrzeugtyp"
        yield from _unknown(f"{where}, stand_ins", group.stand_ins, book.classes, "Fahrzeugklasse")
        yield from _unknown(f"{where}, types_with", group.types_with, book.equipment, "Ausrüstung")
        if name in group.stand_ins:
            yield f"{where}, stand_ins: Eine Klasse kann nicht sich selbst vertreten"
    for name, row in book.special_resources.items():
        where = f"special_resources „{name[:60]}“"
        if not (row.types or row.equipment):
            yield f"{where}: Die Zeile nennt weder types noch equipment"
        if row.signal:
            yield from _signal_faults(f"{where}, signal", row.signal)
        yield from _unknown(
            f"{where}, equipment", filter(None, [row.equipment]), book.equipment, "Ausrüstung"
        )
    for name, seats in book.crews.items():
        yield from _outside(f"crews, {name[:60]}", seats, 0, 99)


def _notice_faults(book: RuleBook) -> Iterator[str]:
    notices = book.district_notices
    yield from _unknown_levels("levels", notices.levels, book)
    yield from _unknown("always", notices.always, notices.roles, "Funktion")
    for role, levels in notices.always.items():
        yield from _unknown(f"always, {role[:60]}", levels, notices.levels, "Alarmstufe")


def _text_faults(where: str, value: Any) -> Iterator[str]:
    """These texts end up in alarm texts, on pagers and in database columns."""
    if isinstance(value, dict):
        for key, member in value.items():
            yield from _text_faults(where, key)
            yield from _text_faults(f"{where}, {key[:60]}" if where else key, member)
    elif isinstance(value, tuple):
        for member in value:
            name = member.get("id") or member.get("name") if isinstance(member, dict) else None
            yield from _text_faults(f"{where} „{name[:60]}“" if name else where, member)
    elif isinstance(value, str) and (len(value) > LONGEST_TEXT or _CONTROL.search(value)):
        yield f"{where}: {value[:30]!r} ist länger als {LONGEST_TEXT} Zeichen oder enthält ein Steuerzeichen"


def _under(entry: str, faults: Iterable[str]) -> Iterator[str]:
    return (f"{entry}, {fault}" for fault in faults)


def _doubles(key: str, names: Collection[str]) -> Iterator[str]:
    counts = Counter(map(squeeze, names))
    doubled = {squeeze(name): name for name in names if counts[squeeze(name)] > 1}
    return (f"{key} „{name[:60]}“: kommt mehrmals vor" for name in doubled.values())


def _outside(key: str, number: int, least: int, most: int) -> Iterator[str]:
    if not least <= number <= most:
        yield f"{key}: {str(number)[:20]} liegt nicht zwischen {least} und {most}"


def _unknown(key: str, named: Iterable[str], known: Collection[str], kind: str) -> Iterator[str]:
    choices = ", ".join(known)[:300] or "keine"
    return (
        f"{key}: unbekannte {kind} „{name[:60]}“ (möglich: {choices})" for name in named if name not in known
    )


def _unknown_levels(key: str, named: Iterable[str], book: RuleBook) -> Iterator[str]:
    return _unknown(key, filter(None, named), [level.id for level in book.levels], "Alarmstufe")
