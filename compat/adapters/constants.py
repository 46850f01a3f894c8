"""Constants of release 1 that Florian no longer reads."""

from alarmordnung.caller_words.language import word_set
from alarmordnung.caller_words.mentions import DENIALS, PREPOSITIONS

MOST_DROPPED = 5
NOBODY_YET = "Noch niemand alarmiert: disponieren"
CATEGORIES = {
    "school": "Schule",
    "kindergarten": "Kindergarten",
    "hospital": "Krankenhaus",
    "nursing_home": "Pflegeheim",
    "townhall": "Gemeindeamt",
    "fire_station": "Feuerwehrhaus",
    "police": "Polizei",
    "place_of_worship": "Kirche",
    "fuel": "Tankstelle",
    "pharmacy": "Apotheke",
    "restaurant": "Gasthaus",
    "hotel": "Hotel",
    "supermarket": "Supermarkt",
    "station": "Bahnhof",
    "halt": "Bahnhof",
    "cemetery": "Friedhof",
    "grave_yard": "Friedhof",
    "camp_site": "Campingplatz",
    "sports_centre": "Sportplatz",
    "wastewater_plant": "Kläranlage",
    "substation": "Umspannwerk",
    "aerodrome": "Flugplatz",
}

PEOPLE = word_set(
    "person personen pers mensch menschen insasse insassen leute weitere weiteren offene offenen"
)
BREAKS = word_set(
    "aber sondern nur jedoch ob dass weil und sicher klar bekannt ausgeschlossen auszuschließen"
)
FILLERS = word_set(
    """der die das den dem des ein eine einen einem einer eines es er sie wir ich man mein meine meinem
    meiner meinen unser unsere unserem unserer unseren sein seine seinem ihr ihre ihrem uns mir mich sich
    ist sind war waren wird werden wurde wurden hat haben habe hab hatte kann können muss müssen soll gibt
    kommt kommen steht stehen liegt liegen von vom zu zum zur nach für durch wegen oder od bzw etc z b wie
    so da dort hier jetzt gerade noch schon bereits mehr sehr ganz auch bitte schnell sofort dringend hallo
    guten tag grüß gott ja vermutlich wahrscheinlich möglicherweise anscheinend angeblich offenbar eventuell
    evtl laut ca etwa fest weg ab um los her hin raus rein zwei alle voll nun dann mal wo was wer unten
    oben"""
)
GRAMMAR = frozenset(PREPOSITIONS) | DENIALS | BREAKS | FILLERS
