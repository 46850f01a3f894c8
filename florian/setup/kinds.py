"""What can be imported, in the order in which a new installation needs it."""

from collections.abc import Callable
from dataclasses import dataclass

from alarmordnung.imports.brigade_columns import brigades_template
from alarmordnung.imports.brigade_table import import_brigades
from alarmordnung.imports.functionary_table import functionaries_template, import_functionaries
from alarmordnung.imports.keyword_table import import_keywords, keywords_template
from alarmordnung.imports.region import import_region, import_rulebook
from florian.setup.forms import BoundariesForm, MapForm, RegisterForm, UploadForm, WaterForm
from geo.datasets.sources import TITLES, Source
from geo.imports.boundaries import import_boundaries
from geo.imports.kilometres import import_kilometres
from geo.imports.osm import import_osm
from geo.imports.places import import_places
from geo.imports.register import import_addresses
from geo.imports.water import import_water_sources
from geo.water.columns import water_template
from inputs.progress import ImportReport

_TABLE = "Tabelle (xlsx oder CSV)"
WATER = "loeschwasser"


@dataclass(frozen=True)
class Kind:
    """`without` says what an installation lacks until it has this. `source` is set for map data."""

    key: str
    title: str
    importer: Callable[..., ImportReport]
    file: str
    without: str = ""
    needed: bool = False
    source: Source | None = None
    form: type[UploadForm] = UploadForm
    template: Callable[[], bytes] | None = None

    @property
    def is_on_map(self) -> bool:
        return bool(self.source) or self.key == WATER


_KINDS = (
    Kind(
        "karte",
        TITLES[Source.MAP],
        import_osm,
        "OpenStreetMap-Auszug (.osm.pbf, .osm.gz oder .osm), etwa „austria-latest.osm.pbf“ von Geofabrik",
        "Ohne Straßenkarte werden Fahrzeiten nach Luftlinie geschätzt.",
        needed=True,
        source=Source.MAP,
        form=MapForm,
    ),
    Kind(
        "ortschaften",
        TITLES[Source.PLACE_LIST],
        import_places,
        "Ortsliste der Statistik Austria (CSV oder xlsx), so wie sie veröffentlicht ist",
        "Ordnet jede Ortschaft ihrer Gemeinde und Postleitzahl zu.",
        source=Source.PLACE_LIST,
    ),
    Kind(
        "grenzen",
        TITLES[Source.BOUNDARIES],
        import_boundaries,
        "Gemeindegrenzen des eigenen Landes (GeoJSON), etwa von der Statistik Austria",
        "Sonst gelten die Grenzen aus der Straßenkarte.",
        source=Source.BOUNDARIES,
        form=BoundariesForm,
    ),
    Kind(
        "adressen",
        TITLES[Source.REGISTER],
        import_addresses,
        "Adressregister des BEV (Stichtagsdaten, relationale Tabellen) als ZIP, nicht entpackt",
        "Sonst werden nur die Adressen aus der Straßenkarte gefunden.",
        source=Source.REGISTER,
        form=RegisterForm,
    ),
    Kind(
        "kilometer",
        TITLES[Source.KILOMETRES],
        import_kilometres,
        "Kilometerpunkte (GeoJSON), etwa aus der Graphenintegrations-Plattform GIP",
        "Für Angaben wie „A4 km 43,5“.",
        source=Source.KILOMETRES,
    ),
    Kind(
        WATER,
        "Löschwasser",
        import_water_sources,
        f"{_TABLE} oder GeoJSON mit Hydranten, Löschteichen, Behältern und Saugstellen samt Koordinaten",
        "Hydranten, Teiche und Saugstellen für den Einsatzbefehl, aus Straßenkarte und eigenen Listen.",
        form=WaterForm,
        template=water_template,
    ),
    Kind("regelwerk", "Regelwerk", import_rulebook, "Eigenes Regelwerk (TOML)"),
    Kind(
        "feuerwehren",
        "Feuerwehren und Fahrzeuge",
        import_brigades,
        f"{_TABLE} mit einer Zeile je Fahrzeug",
        "Ohne Feuerwehren kann niemand alarmiert werden.",
        needed=True,
        template=brigades_template,
    ),
    Kind(
        "funktionaere",
        "Funktionäre",
        import_functionaries,
        f"{_TABLE} mit einer Zeile je Person und Funktion",
        "Ohne Telefonnummern kann niemand verständigt werden.",
        needed=True,
        template=functionaries_template,
    ),
    Kind(
        "stichworte",
        "Stichworte",
        import_keywords,
        f"{_TABLE} mit einer Zeile je Stichwort; sie ersetzt den ganzen Katalog",
        template=keywords_template,
    ),
    Kind(
        "region",
        "Regionsdatei",
        import_region,
        "Regionsdatei (JSON) mit Feuerwehren, Fahrzeugen, Funktionären und Formblättern",
        "Bringt alle Stammdaten samt Formblättern auf einmal. Ohne Formblatt wird mit Sirene alarmiert.",
    ),
)
KINDS = {kind.key: kind for kind in _KINDS}
