"""The columns of a list of water sources. A GeoJSON file has the same as properties."""

from geo.geometry.values import Point
from geo.water import measures
from geo.water.kind_words import kind_in
from geo.water.sources import DESIGNS, NOUNS, Kind, WaterSource
from inputs.refusal import Refusal
from inputs.rows import Column, Row
from inputs.table_templates import table_template
from inputs.words import quoted

_KINDS = ", ".join([*DESIGNS.values(), *(one for one, _ in NOUNS.values())])

NAME = Column("Name", ("Bezeichnung",), hint="Löschteich Au")
NUMBER = Column("Nummer", ("Nr", "Hydrantennummer", "Hydranten-Nr", "Hydrant-Nr", "ref"), hint="H 12")
KIND = Column("Art", ("Kategorie", "kind", "emergency"), hint=_KINDS)
DESIGN = Column(
    "Typ", ("Bauart", "type", "fire_hydrant:type"), hint="Überflur oder Unterflur, wenn es die Art nicht sagt"
)
LAT = Column("Breite", ("Breitengrad", "Geogr. Breite", "lat", "latitude", "Y"), True, "47,8457")
LON = Column("Länge", ("Längengrad", "Geogr. Länge", "lon", "lng", "long", "longitude", "X"), True, "16,5233")
DIAMETER = Column(
    "Nennweite",
    ("Nenndurchmesser", "Durchmesser", "DN", "NW", "Dimension", "diameter", "fire_hydrant:diameter"),
    hint="In mm: 100",
)
PRESSURE = Column(
    "Fließdruck", ("Dynamischer Druck", "Betriebsdruck", "Druck", "pressure"), hint="In bar: 4,5"
)
STATIC_PRESSURE = Column("Ruhedruck", ("Statischer Druck",), hint="In bar: 6")
FLOW = Column(
    "Zufluss",
    ("Durchfluss", "Leistung", "Ergiebigkeit", "Fördermenge", "flow"),
    hint="Mit Einheit: 800 l/min",
)
VOLUME = Column("Inhalt", ("Volumen", "Fassungsvermögen", "volume"), hint="In m³: 100")
NOTE = Column("Bemerkung", ("Anmerkung", "Hinweis", "note"), hint="Zufahrt über den Hof")
SITE = Column("Standort", ("Adresse",), hint="Vor Hauptstraße 12")
PLACE = Column("Ortschaft", hint="Zur eigenen Übersicht; es zählen die Koordinaten")
COLUMNS = (
    NAME,
    NUMBER,
    KIND,
    DESIGN,
    LAT,
    LON,
    DIAMETER,
    PRESSURE,
    STATIC_PRESSURE,
    FLOW,
    VOLUME,
    SITE,
    NOTE,
    PLACE,
)


def water_template() -> bytes:
    closing = "Eine Liste ersetzt die frühere Liste desselben Namens ganz. Andere Listen bleiben."
    return table_template("Löschwasser", COLUMNS, [], closing)


def source_in(row: Row, point: Point) -> WaterSource:
    name = row.text(NAME) or row.text(NUMBER)
    diameter = row.parsed(DIAMETER, measures.DIAMETER.read)
    pressure = row.parsed(PRESSURE, measures.PRESSURE.read)
    static_pressure = row.parsed(STATIC_PRESSURE, measures.PRESSURE.read)
    kind, design = _stated_kind(row) or _unstated_kind(name, diameter, pressure or static_pressure)
    volume, flow = row.parsed(VOLUME, measures.VOLUME.read), row.text(FLOW, 60)
    flow = flow.removesuffix(".0") if flow.strip("0.,?") else ""
    note = ", ".join(filter(None, [row.text(SITE), row.text(NOTE, 300)]))
    return WaterSource(kind, point, name, design, diameter, pressure, static_pressure, volume, flow, note)


def point_in(row: Row) -> Point:
    lat, lon = _degrees(row, LAT, 90), _degrees(row, LON, 180)
    if _in_central_europe(lon, lat):
        raise row.fault(LAT, "Breite und Länge sind vertauscht (im Burgenland: Breite 47, Länge 16)")
    return Point(lat, lon)


def _degrees(row: Row, column: Column, limit: int) -> float:
    written, degrees = row.text(column, needed=True), row.decimal(column)
    if not degrees:
        raise row.fault(column, f"{quoted(written)} ist keine Position")
    if abs(degrees) > limit:
        raise row.fault(
            column,
            f"{quoted(written)} sind keine Grade (Beispiel: {column.hint}). Fehlt das Komma? Meter eines "
            "Landessystems bitte in WGS 84 oder als GeoJSON exportieren",
        )
    return degrees


def _in_central_europe(lat: float, lon: float) -> bool:
    return 45 <= lat <= 56 and 5 <= lon <= 23


def _stated_kind(row: Row) -> tuple[Kind, str] | None:
    """Beside "Art", "Typ" may as well be a maker's model, so there it only adds a design."""
    if not (stated := row.parsed(KIND, _kind)):
        return row.parsed(DESIGN, _kind)
    finer = kind_in(row.text(DESIGN))
    return finer if finer and stated == (finer[0], "") else stated


def _kind(text: str) -> tuple[Kind, str]:
    if not (found := kind_in(text)):
        raise Refusal(f"{quoted(text)} ist keine bekannte Art (möglich: {_KINDS})")
    return found


def _unstated_kind(name: str, diameter: float | None, pressure: float | None) -> tuple[Kind, str]:
    """Only a hydrant has pressure, even if it is called "Beim Teich"."""
    named = kind_in(name, is_name=True)
    if named and (named[0] is Kind.HYDRANT or not pressure):
        return named
    return Kind.HYDRANT if diameter or pressure else Kind.OTHER, ""
