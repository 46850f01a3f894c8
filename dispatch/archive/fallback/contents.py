"""What the pages of the book say."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest

from reportlab.platypus import Flowable

from alarmordnung.orders.fleet import Fleet, FleetBrigade
from alarmordnung.rulebooks.rulebook import Keyword
from alarmordnung.rulebooks.time_criteria import COLUMNS, Window
from dispatch.archive.fallback.phones import PhoneBook
from dispatch.archive.fallback.sheets import AS_ON_THAT_DAY, NOT_ALARMED, Block, Row, Sheet
from paper.small_print import LONGEST_UNSPLIT, dense_table
from paper.tables import facts
from paper.text import HEADING, TITLE, text

PLAN_TITLES = (
    "Stufe",
    "Feuerwehr",
    "Telefon",
    "Fahrzeuge",
    "min",
    "Arbeit",
    "Freizeit",
    "Wo.ende",
    "Feiertag",
)
PLAN_WIDTHS = (12, 24, 15, 17.5, 4.5, 9, 9, 9, 9)


class Pages:
    def __init__(self, fleet: Fleet) -> None:
        self._fleet, self._phones = fleet, PhoneBook(fleet)

    def instructions(self, dated: str, *, by_road: bool) -> list[Flowable]:
        book = self._fleet.book
        steps = [
            "Ortsteil im Verzeichnis am Ende des Buches suchen und sein Blatt aufschlagen.",
            "Alarmstufe nach den Stichworten wählen. Bei einem Gebäudebrand gelten auch die Zeilen mit "
            "„Gebäude“ oder „ab … OG“; sie ersetzen eine Zeile derselben Feuerwehr.",
            "Jede Feuerwehr mit dem Signal der geltenden Spalte alarmieren. Geht kein Funk: anrufen und die "
            "Sirene vor Ort auslösen lassen. Weitere Nummern stehen in der Telefonliste des Bezirks.",
            f"Zeit notieren. Ohne Rückmeldung nach {_minutes(book.procedure.realarm_seconds)} Minuten mit F "
            "nachalarmieren"
            + book.procedure.realarm_adds_neighbour * " und die nächste Feuerwehr dazu"
            + ".",
        ]
        if told := book.procedure.notify_with_persons:
            steps.append(
                f"Bei Personen in Gefahr immer {', '.join(told)} verständigen, nie nur telefonisch oder mit "
                "SMS alarmieren."
            )
        limits = (
            "Gerechnet ist für die Ortsmitte, mit allen Fahrzeugen frei und einsatzbereit und ohne "
            "Straßensperren. Sonderalarmierungsordnungen, Zusätze einzelner Stichworte und angekündigte "
            "Zeiträume fehlen. Nach jeder Änderung an Formblättern, Fahrzeugen oder Nummern neu drucken."
        )
        signs = [
            *((COLUMNS[column], window.text) for column, window in book.default_windows.items()),
            ("Vorrang", "Feiertag vor Wochenende vor Arbeitszeit vor Freizeit."),
            ("*", "Diese Feuerwehr hat eigene Zeiten. Sie stehen in der Telefonliste."),
            (
                NOT_ALARMED,
                "Wird zu dieser Zeit nicht alarmiert. Für eine 2. FW zählt die Zeit der zuständigen.",
            ),
            (AS_ON_THAT_DAY, "Es gilt die Spalte, die ohne Feiertag gälte."),
            ("F / SA1 / –", "Am Feiertag je nach Arbeitszeit, Freizeit oder Wochenende."),
            ("min", "Fahrzeit ab Feuerwehrhaus" + ("." if by_road else ", nach Luftlinie geschätzt.")),
        ]
        return [
            text(f"{dated} · {book.title}"),
            text("Wenn Florian ausgefallen ist", HEADING),
            facts((f"Schritt {number}", step) for number, step in enumerate(steps, 1)),
            text("Zeiten und Zeichen", HEADING),
            facts(signs),
            text("Grenzen", HEADING),
            text(limits),
        ]

    def keywords(self) -> list[Flowable]:
        book = self._fleet.book
        rows = [
            (
                f"{level.id} {level.title}",
                ", ".join(_keyword(k) for k in book.keywords if k.level == level.id),
            )
            for level in book.levels
            if level.proposes
        ]
        return [text("Stichworte", TITLE), facts((level, words or "–") for level, words in rows)]

    def sheet(self, sheet: Sheet) -> list[Flowable]:
        scene, responsible = sheet.scene, sheet.responsible
        about = [
            f"Alarmplan {scene.label}",
            f"Gemeinde {scene.municipality}" * bool(scene.municipality),
            f"Bezirk {responsible.district}",
            f"zuständig: {responsible.name}" + " (nur angenommen)" * sheet.assumed,
            "gerechnet ab Feuerwehrhaus" * scene.approximate,
        ]
        neighbours = [
            (self._name(brigade), _minutes(seconds), self._phones.first_number(brigade.id))
            for brigade, seconds in sheet.neighbours
        ]
        people = [*self._phones.chain_of(responsible.id), *self._phones.to_tell(sheet.roles, responsible.id)]
        return [
            text(scene.label, TITLE),
            dense_table(
                PLAN_TITLES, map(self._block, sheet.blocks), PLAN_WIDTHS, " · ".join(filter(None, about))
            ),
            _side_by_side(people, neighbours, f"Nummern für {scene.label}"),
        ]

    def phone_list(self, district: str, sheets: Sequence[Sheet]) -> list[Flowable]:
        """Also those brigades of other districts that this one's sheets name."""
        named = {brigade for sheet in sheets for brigade in sheet.brigades}
        brigades = [b for b in self._fleet.brigades.values() if b.id in named or b.district == district]
        return [
            text(f"Telefonliste {district}", TITLE),
            dense_table(
                ("Feuerwehr", "Funktion", "Name", "Telefon"),
                map(self._entry, brigades),
                (4, 3, 5, 3),
                "In der Reihenfolge, in der angerufen wird",
            ),
        ]

    def _entry(self, brigade: FleetBrigade) -> list[Sequence[str]]:
        people = self._phones.chain_of(brigade.id) or [("", "", "keine Nummer")]
        rows: list[Sequence[str]] = [
            ("" if place else self._name(brigade), *person) for place, person in enumerate(people)
        ]
        if self._has_own_times(brigade):
            rows.append(("", f"Eigene Zeiten: {_times(brigade.order.windows)}"))
        return rows

    def _block(self, block: Block) -> list[Sequence[str]]:
        rows = [*map(self._row, block.rows), *[(" · ".join(block.notes),)] * bool(block.notes)]
        # A block that may run over two pages names its level on each line.
        repeated = block.label * (len(rows) > LONGEST_UNSPLIT)
        return [(repeated if place else block.label, *row) for place, row in enumerate(rows)]

    def _row(self, row: Row) -> Sequence[str]:
        phone = self._phones.first_number(row.brigade.id)
        return (self._name(row.brigade), phone, row.brings, _minutes(row.travel_s), *row.signals)

    def _name(self, brigade: FleetBrigade) -> str:
        return brigade.name + " *" * self._has_own_times(self._fleet.brigades[brigade.id])

    def _has_own_times(self, brigade: FleetBrigade) -> bool:
        own, usual = brigade.order.windows, self._fleet.book.default_windows
        return bool(own) and _stretches(own) != _stretches(usual)


def _keyword(keyword: Keyword) -> str:
    higher = keyword.level_with_persons
    return f"{keyword.name} (mit Personen in Gefahr: {higher})" if higher else keyword.name


def _side_by_side(
    people: Sequence[Sequence[str]], neighbours: Sequence[Sequence[str]], caption: str
) -> Flowable:
    rows = [(*left, *right) for left, right in zip_longest(people, neighbours, fillvalue=("", "", ""))]
    titles = ("Anrufen", "Name", "Telefon", "Nächste Feuerwehren", "min", "Telefon")
    return dense_table(titles, [rows], (15, 28, 16, 26, 5, 15), caption)


def _stretches(windows: Mapping[str, Window]) -> dict[str, object]:
    return {column: window.stretches for column, window in windows.items()}


def _times(windows: Mapping[str, Window]) -> str:
    return "; ".join(
        f"{name} {windows[column].text}" for column, name in COLUMNS.items() if column in windows
    )


def _minutes(seconds: float) -> str:
    return str(max(1, round(seconds / 60)))
