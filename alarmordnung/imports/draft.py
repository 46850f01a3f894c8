"""What an import would write, worked out before any transaction begins."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db.models import Model

from alarmordnung.imports.names import Names, name_key
from alarmordnung.imports.parsing import KeyPath, Locate
from alarmordnung.imports.stored import Stored
from alarmordnung.imports.vocabulary import Vocabulary
from alarmordnung.models import Brigade, FormVersion, Vehicle
from alarmordnung.rulebooks.rulebook import RuleBook
from inputs.refusal import Refusal
from inputs.words import quoted, spelled_out

T = TypeVar("T")


class Draft:
    """A table knows only its columns: with `from_table`, other equipment and all outages stay as they are."""

    def __init__(
        self, stored: Stored, book: RuleBook, own_book_text: str, locate: Locate, from_table: bool
    ) -> None:
        self.stored, self.book, self.own_book_text = stored, book, own_book_text
        self.locate, self.from_table = locate, from_table
        self.words = Vocabulary(book)
        self.changes: list[str] = []
        self.warnings: list[str] = []
        self.faults: list[str] = []
        self.saved: dict[int, Model] = {}
        self.deleted: list[Model] = []
        # Their content names brigades, since new ones have no id yet.
        self.forms: list[FormVersion] = []
        # These three hold what there will be after the import.
        self.brigades = {brigade.name: brigade for brigade in stored.brigades if not brigade.retired}
        self.brigade_names = Names("unbekannte Feuerwehr", self.brigades)
        self.vehicles: dict[str, list[Vehicle]] = {
            name: [vehicle for vehicle in stored.vehicles.get(brigade.pk, []) if not vehicle.retired]
            for name, brigade in self.brigades.items()
        }

    @property
    def changes_book(self) -> bool:
        return (self.book.id, self.own_book_text) != (self.stored.book.id, self.stored.own_book_text)

    def brigade(self, written: str) -> Brigade:
        return self.brigades.get(written) or self.brigades[self.brigade_names.known(written)]

    def area(self, district: str, section: str = "") -> tuple[str, str]:
        """A district and one of its sections, spelt as the brigades have them."""
        if section and not district:
            raise Refusal("Zum Abschnitt fehlt der Bezirk")
        areas = sorted({(brigade.district, brigade.section) for brigade in self.brigades.values()})
        district = district and Names("unbekannter Bezirk", (area[0] for area in areas)).known(district)
        sections = (area[1] for area in areas if area[0] == district and area[1])
        return district, section and Names("unbekannter Abschnitt", sections).known(section)

    def fault(self, path: KeyPath, cause: object) -> None:
        self.faults.append(f"{self.locate(path)}: {cause}")

    def warn(self, path: KeyPath, cause: object) -> None:
        self.warnings.append(f"{self.locate(path)}: {cause}")

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """A refusal in the block becomes a fault at this place, and the search for more goes on."""
        try:
            yield
        except Refusal as refusal:
            self.fault(path, refusal)

    def rekeyed(self, path: KeyPath, entries: Mapping[str, T], known: Callable[[str], str]) -> dict[str, T]:
        """The entries under their proper keys. "B1" beside "b 1" is a fault, as an unknown key is."""
        found: dict[str, T] = {}
        for written, value in entries.items():
            try:
                if (key := known(written)) in found:
                    raise Refusal(f"{quoted(key)} steht hier mehrmals")
                found[key] = value
            except Refusal as refusal:
                self.fault(path, refusal)
        return found

    def is_repeated(self, path: KeyPath, name: str, seen: dict[str, KeyPath]) -> bool:
        first = seen.setdefault(name_key(name), path)
        if first != path:
            self.fault(path, f"{quoted(name)} kommt mehrmals vor (zuerst: {self.locate(first)})")
        return first != path

    def save(self, row: Model) -> None:
        self.saved[id(row)] = row

    def update(self, row: Model, subject: str, **values: Any) -> None:
        """Set those that are not None. Of a stored row, each difference is a line of the report."""
        for name, value in values.items():
            if value is not None and value != (before := getattr(row, name)):
                if row.pk:
                    label = getattr(row._meta.get_field(name), "verbose_name", name)
                    self.changes.append(f"{subject}: {label} {self._shown(before)} → {self._shown(value)}")
                setattr(row, name, value)
                self.save(row)

    def _shown(self, value: Any) -> str:
        if isinstance(value, dict):
            value = [f"{self.book.equipment.get(key, key)} {count}" for key, count in value.items()]
        if isinstance(value, list):
            value = [f"({self._shown(item)})" if isinstance(item, dict) else item for item in value]
        return spelled_out(value, empty="(leer)")
