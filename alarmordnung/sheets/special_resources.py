"""The form "Sondereinsatzmittel" (DA section 10)."""

from alarmordnung.models import Brigade, FormVersion
from alarmordnung.orders.checks import Finding, check_special_resources, owned_rows
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.rulebooks.signals import Cell
from alarmordnung.sheets.layout import Table
from alarmordnung.sheets.order import in_words
from alarmordnung.sheets.references import brigade_of

NOTE = (
    "Gilt, wenn die Feuerwehr mit dem Sondereinsatzmittel zu einem Einsatz außerhalb des eigenen Ortes "
    "alarmiert wird. Ohne Eintrag gilt die Alarmierungsordnung."
)


def rows_of(brigade: Brigade, book: RuleBook) -> list[str]:
    vehicles = [vehicle for vehicle in brigade.vehicles.all() if not vehicle.retired]
    return owned_rows(book, [(vehicle.type, vehicle.equipment) for vehicle in vehicles])


def check(version: FormVersion, book: RuleBook) -> list[Finding]:
    brigade = brigade_of(version)
    owned = rows_of(brigade, book)
    return check_special_resources(version.content, book, owned=owned, has_pagers=brigade.has_pagers)


def tables(version: FormVersion, book: RuleBook) -> list[Table]:
    filled = version.content.get("rows", {})
    names = dict.fromkeys([*rows_of(brigade_of(version), book), *filled])
    rows = [[name, in_words(Cell.parse(filled.get(name, "")))] for name in names]
    return [Table("Sondereinsatzmittel", ["Sondereinsatzmittel", "Alarmierungsart"], rows, (1, 1), NOTE)]
