"""The words that a rule book knows, each found by the ways in which people write it."""

from alarmordnung.functionaries.contacts import roles_of
from alarmordnung.imports.names import Names
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.rulebooks.time_criteria import COLUMNS

_ROLES_IN_FULL = {
    "FKdt": ("Kdt", "Kommandant", "Kommandantin", "Feuerwehrkommandant", "Feuerwehrkommandantin"),
    "FKdt-Stv": (
        "Kdt-Stv",
        "Kommandant-Stv",
        "Kommandant-Stellvertreter",
        "Feuerwehrkommandant-Stellvertreter",
    ),
    "ZKdt": ("Zugskommandant", "Zugskommandantin"),
    "GrKdt": ("GKdt", "Gruppenkommandant", "Gruppenkommandantin"),
    "AFKdt": ("Abschnittsfeuerwehrkommandant", "Abschnittsfeuerwehrkommandantin", "Abschnittskommandant"),
    "BFKdt": ("Bezirksfeuerwehrkommandant", "Bezirksfeuerwehrkommandantin", "Bezirkskommandant"),
    "BFKdt-Stv": ("Bezirksfeuerwehrkommandant-Stellvertreter",),
    "LFKdt": ("Landesfeuerwehrkommandant", "Landesfeuerwehrkommandantin"),
    "BGM": ("Bürgermeister", "Bürgermeisterin"),
    "Rettungsdienst": ("Rettung",),
}


class Vocabulary:
    def __init__(self, book: RuleBook) -> None:
        self.book = book
        self.columns = Names("unbekanntes Zeitkriterium", COLUMNS, _by_title(COLUMNS))
        self.equipment = Names("unbekanntes Gerät", book.equipment, _by_title(book.equipment))
        self.services = Names("unbekannter Sonderdienst", book.services)
        self.special_rows = Names("unbekanntes Sondereinsatzmittel", book.special_resources)
        self.classes = Names("unbekanntes Einsatzmittel", [*book.classes, *book.special_resources])
        roles = roles_of(book)
        in_full = [(name, role) for role in roles for name in _ROLES_IN_FULL.get(role, ())]
        self.roles = Names("Das Regelwerk verständigt nie die Funktion", roles, in_full)
        self._levels: dict[str, str] = {}

    def level(self, written: str) -> str:
        if written not in self._levels:
            self._levels[written] = self.book.level(written).id
        return self._levels[written]


def _by_title(titles: dict[str, str]) -> list[tuple[str, str]]:
    return [(title, name) for name, title in titles.items()]
