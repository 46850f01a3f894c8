"""The columns of the brigades' table, and its template."""

from collections.abc import Iterator
from typing import Any

from alarmordnung.imports.export import region_data
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.rulebooks.rulebook import RuleBook
from inputs.rows import Column
from inputs.table_templates import table_template

NAME = Column(
    "Feuerwehr", ("Name", "FF", "Wehr", "Feuerwehrname"), True, "Eine Zeile je Fahrzeug: Musterdorf"
)
DISTRICT = Column("Bezirk", (), True, "Neusiedl am See")
SECTION = Column("Abschnitt", hint="1")
LAT = Column("Breite", ("Breitengrad", "Lat", "Latitude"), hint="Des Feuerwehrhauses, in Grad: 47,94871")
LON = Column("Länge", ("Längengrad", "Lange", "Lon", "Lng", "Longitude"), hint="16,84172")
ADDRESS = Column(
    "Adresse", ("Anschrift",), hint="Gilt, wo Breite und Länge leer sind: Am Anger 2, Musterdorf"
)
PLACES = Column(
    "Ortsteile",
    ("Ortsteil", "Orte", "Ortschaften", "Ortschaft"),
    hint="Ihr Gebiet, mit Beistrichen dazwischen. Eine Gemeinde steht für ihre übrigen Ortsteile.",
)
VEHICLE = Column(
    "Fahrzeug",
    ("Fahrzeugtyp", "Taktische Bezeichnung"),
    hint="TLFA 2000. Wer hier fehlt, wird ausgeschieden.",
)
CREW = Column("Besatzung", ("Sitzplätze",), hint="9 oder 1:8. Leer: wie beim Fahrzeugtyp üblich")
BASE = Column("Stützpunkt", ("Bezirksstützpunkt", "Bezirksstützpunktfeuerwehr"), hint="ja oder nein")
SERVICES = Column("Sonderdienste", ("Sonderdienst",), hint="Mit Beistrichen dazwischen: Schadstoffzug")
PAGERS = Column("Pager", ("Rufempfänger",), hint="nein, wenn die Feuerwehr keine Rufempfänger hat")
CENTRE = Column("Leitstelle", ("Fremde Leitstelle",), hint="Nur bei Feuerwehren eines Nachbarlandes")
CENTRE_PHONE = Column(
    "Telefon der Leitstelle", ("Leitstelle Telefon", "Telefon Leitstelle"), hint="Über sie wird alarmiert"
)

# By their key in the region file.
OF_BRIGADE = {
    "name": NAME,
    "district": DISTRICT,
    "section": SECTION,
    "lat": LAT,
    "lon": LON,
    "address": ADDRESS,
    "places": PLACES,
    "district_base": BASE,
    "services": SERVICES,
    "pagers": PAGERS,
    "control_centre": CENTRE,
    "phone": CENTRE_PHONE,
}
_HEADINGS = {
    "ats": ("ATS-Trupps", "Atemschutztrupps", "Atemschutz"),
    "hydraulic": ("Hydraulische Rettungsgeräte", "Hydraulik", "Hydr. Rettungsgeräte", "Rettungsgeräte"),
}


def equipment_columns(book: RuleBook) -> dict[str, Column]:
    names = {key: (*_HEADINGS.get(key, ()), title, key) for key, title in book.equipment.items()}
    return {
        key: Column(name, tuple(others), hint="Anzahl am Fahrzeug") for key, (name, *others) in names.items()
    }


def all_columns(equipment: dict[str, Column]) -> list[Column]:
    first = [NAME, DISTRICT, SECTION, LAT, LON, ADDRESS, PLACES, VEHICLE]
    return [*first, *equipment.values(), CREW, BASE, SERVICES, PAGERS, CENTRE, CENTRE_PHONE]


def brigades_template() -> bytes:
    equipment = equipment_columns(active_rulebook())
    rows = [row for entry in region_data()["brigades"] for row in _rows(entry, equipment)]
    return table_template("Feuerwehren", all_columns(equipment), rows)


def _rows(entry: dict[str, Any], equipment: dict[str, Column]) -> Iterator[dict[Column, Any]]:
    centre = entry.get("control_centre", {})
    own = {column: entry.get(key) for key, column in OF_BRIGADE.items()}
    own |= {CENTRE: centre.get("name"), CENTRE_PHONE: centre.get("phone")}
    for vehicle in entry.get("vehicles", [{}]):
        carried = {equipment[key]: count for key, count in vehicle.get("equipment", {}).items()}
        yield own | {VEHICLE: vehicle.get("type"), CREW: vehicle.get("crew")} | carried
