"""Everyday words for kinds of object: a caller says Spital where the map says Landesklinikum."""

from functools import lru_cache

from geo.search.spelling import words_of

STOP = "Haltestelle"
FIRM = "Firma"
EXIT = "Anschlussstelle"

# The words, and the categories that they may mean, the likeliest first.
_WORDS = {
    "Schule": "Schule Volksschule Mittelschule Gymnasium",
    "Volksschule VS Grundschule Primarschule": "Volksschule Schule",
    "Mittelschule Hauptschule NMS Realschule Oberschule": "Mittelschule Schule",
    "Gymnasium Gym BRG BORG": "Gymnasium Schule",
    "HAK Handelsakademie HTL HLW Berufsschule": "Fachschule Schule",
    "Musikschule Fahrschule Tanzschule Kunstschule": "Kursschule",
    "Hochschule Universität Uni FH": "Hochschule",
    "Kindergarten Kiga Kita Krippe Hort Kindertagesstätte": "Kindergarten",
    "Krankenhaus Spital Klinik Klinikum KH LKH Hospital": "Krankenhaus",
    "Pflegeheim Altersheim Altenheim Seniorenheim Pensionistenheim Altenwohnheim Seniorenzentrum "
    "Pflegezentrum Seniorenresidenz Betagtenheim": "Pflegeheim",
    "Gemeindeamt Rathaus Gemeindeverwaltung Gemeindehaus Stadtamt Magistrat": "Gemeindeamt",
    "Gemeindezentrum Gemeindesaal Bürgerhaus Kulturzentrum Mehrzweckhalle": "Gemeindezentrum",
    "Feuerwehrhaus Feuerwehr Rüsthaus Zeughaus Gerätehaus Feuerwache Feuerwehrdepot": "Feuerwehrhaus",
    "Polizei Polizeiinspektion Polizeiposten Gendarmerie": "Polizei",
    "Kirche": "Pfarrkirche Kirche",
    "Pfarrkirche Dom Basilika Kathedrale": "Pfarrkirche Kirche",
    "Kapelle": "Kapelle",
    "Friedhof": "Friedhof",
    "Tankstelle Tanke": "Tankstelle",
    "Apotheke": "Apotheke",
    "Arzt Ordination Praxis": "Arzt",
    "Gasthaus GH Gasthof Wirtshaus Wirt Restaurant Gaststätte Wirtschaft Lokal Beisl": "Gasthaus Hotel Café",
    "Café Kaffeehaus Konditorei Bar Imbiss": "Café Gasthaus Bäckerei",
    "Hotel Pension Gästehaus Herberge": "Hotel Gasthaus",
    "Supermarkt Kaufhaus Greißler": "Supermarkt",
    "Einkaufszentrum EKZ": "Einkaufszentrum",
    "Bäckerei Bäcker": "Bäckerei",
    "Fleischerei Fleischhauer Fleischer Metzgerei Metzger": "Fleischerei",
    "Baumarkt": "Baumarkt",
    "Werkstatt Autohaus": "Werkstatt",
    "Firma Fa Fabrik Werk Betrieb": "Firma Werkstatt",
    "Bank": "Bank",
    "Post Postamt": "Post",
    "Bahnhof Bhf Bf Hbf Bahnstation Bahnhaltestelle": "Bahnhof",
    "Haltestelle Bushaltestelle Busstation Bushalt Hst Busbahnhof": f"{STOP} Bahnhof",
    "Anschlussstelle ASt Abfahrt Ausfahrt Auffahrt Knoten Autobahnkreuz": EXIT,
    "Rastplatz Raststation Raststätte": "Rastplatz",
    "Parkplatz Parkhaus Tiefgarage": "Parkplatz",
    "Schwimmbad Freibad Hallenbad Strandbad Seebad Therme Badi": "Schwimmbad",
    "Sportplatz Fußballplatz Sportanlage Sportzentrum Sportpark": "Sportplatz Stadion",
    "Stadion": "Stadion Sportplatz",
    "Sporthalle Turnhalle Turnsaal": "Sporthalle",
    "Tennisplatz Tennishalle": "Tennisplatz",
    "Spielplatz": "Spielplatz",
    "Golfplatz": "Golfplatz",
    "Park": "Park",
    "Campingplatz Camping Zeltplatz": "Campingplatz",
    "Kino": "Kino",
    "Theater": "Theater",
    "Museum": "Museum",
    "Bücherei Bibliothek": "Bücherei",
    "Burg Schloss": "Burg Ruine",
    "Ruine": "Ruine Burg",
    "Hütte": "Hütte Gasthaus",
    "Kläranlage Klärwerk ARA": "Kläranlage",
    "Umspannwerk": "Umspannwerk",
    "Kraftwerk": "Kraftwerk",
    "Sammelzentrum Altstoffsammelzentrum ASZ Wertstoffhof Recyclinghof Mistplatz": "Sammelzentrum Deponie",
    "Deponie": "Deponie Sammelzentrum",
    "Steinbruch Schottergrube Kiesgrube": "Steinbruch",
    "Flugplatz Flughafen": "Flugplatz",
    "Hafen Marina": "Hafen",
    "See Stausee Badesee Teich Weiher Lacke": "See",
    "Fluss Bach Kanal": "Gewässer",
    "Radweg Wanderweg Fußweg": "Weg",
    "Brücke": "Brücke",
    "Tunnel": "Tunnel",
    "Rettungspunkt Notfallpunkt": "Rettungspunkt",
}
MEANINGS = {
    word: tuple(categories.split()) for words, categories in _WORDS.items() for word in words_of(words)
}
# What the map files under the first, the name tells apart.
_FINER = {
    "Schule": ("Volksschule", "Mittelschule", "Gymnasium", "Fachschule", "Kursschule"),
    "Hochschule": ("Fachschule",),
    "Kirche": ("Pfarrkirche", "Kapelle"),
    "Sportplatz": ("Schwimmbad", "Stadion", "Sporthalle", "Tennisplatz"),
    "Firma": ("Kläranlage", "Kraftwerk", "Umspannwerk"),
}
# These are named after something else, such as a village or a street.
BORROW_NAMES = (STOP, EXIT, "Bahnhof", "Parkplatz", "Rastplatz", "Spielplatz", "Umspannwerk")
# The names of these often leave open what they are: "Regenbogen", "St. Laurentius".
_UNTELLING = (*BORROW_NAMES, "Schule", "Kindergarten", "Kirche", "Friedhof", "Pflegeheim", "Tankstelle")
_SHORTEST_PART = 4


@lru_cache(4096)
def split_compound(word: str) -> tuple[str, str]:
    """ "Laurentiuskirche" is "Laurentius" and "Kirche". The second is "" if it ends in no such word."""
    starts = [0, *range(3, len(word) - _SHORTEST_PART + 1)]
    return next(((word[:start], word[start:]) for start in starts if word[start:] in MEANINGS), (word, ""))


def category_of(name: str, mapped: str) -> str:
    """The map's category, or the name's where that is finer or the map has none."""
    if mapped and mapped not in _FINER:
        return mapped
    kinds = [kind for word in words_of(name) if (kind := split_compound(word)[1])]
    named = ["Kirche" if kind == "kirche" else MEANINGS[kind][0] for kind in kinds]
    return next((category for category in named if not mapped or category in _FINER[mapped]), mapped)


def says(name: str, category: str) -> bool:
    """Whether the name has a word for this category."""
    return any(category in MEANINGS.get(split_compound(word)[1], ()) for word in words_of(name))


def telling_name(name: str, category: str) -> str:
    """The station that the map calls "Schaan-Vaduz" goes out as "Bahnhof Schaan-Vaduz"."""
    return f"{category} {name}" if category in _UNTELLING and not says(name, category) else name
