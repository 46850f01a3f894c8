"""The words around a place's name that are no names themselves."""

from geo.search.spelling import words_of


def vocabulary(text: str) -> frozenset[str]:
    return frozenset(words_of(text))


# They tell a crew nothing, so a location accounts for those that lead up to its words.
FILLERS = vocabulary(
    "in im ins bei beim am an auf zu zum zur von vom der die das dem den des "
    "nr nummer hnr hausnr hausnummer adresse plz gemeinde marktgemeinde ortsteil ot ortschaft ort stadt"
)
COUNTRIES = vocabulary("Burgenland Bgld Österreich Austria")
# The scene is near what was found, and not at it.
BESIDE = vocabulary(
    "gegenüber ggü vis neben nebenan hinter nach nahe nähe unweit oberhalb unterhalb außerhalb nördlich "
    "südlich östlich westlich nachbar nachbarn nachbarhaus ungefähr etwa ca circa zirka zwischen richtung"
)
# They say where at an address the scene is. They go out as typed, and cast no doubt on the address.
REMARKS = BESIDE | vocabulary(
    "vor vorm vorne vorn hinten hintaus oben unten links rechts linke rechte seite mitte drinnen draußen "
    "innen außen über unter höhe direkt gleich genau kurz knapp schräg ganz so herum dort da hier "
    "ist es wir sind ich bin und oder mit bitte ein eine einem einer anfang ende "
    "ecke kreuzung kreisverkehr kurve ampel bahnübergang unterführung "
    "haus gebäude wohnhaus hochhaus neubau rohbau baustelle block trakt halle lager hof innenhof hinterhof "
    "hinterhaus garten garage carport keller dach dachboden dachgeschoß stock stockwerk etage og eg ug dg "
    "erdgeschoß obergeschoß parterre erster ersten zweiter zweiten dritter dritten vierter vierten letztes "
    "wohnung balkon terrasse küche stiegenhaus stiege top tür tor eingang hintereingang einfahrt zufahrt "
    "stall stadel stadl scheune schuppen gelände grundstück areal straße gehsteig fahrbahn graben "
    "straßengraben feld acker wiese wald waldrand weingarten ufer feldweg güterweg zentrum ortsmitte "
    "ortsgebiet ortsrand ortsanfang ortsende ortseinfahrt ortsausfahrt ortstafel kommend "
    "familie fam herr frau meter"
)
# The name after these is not that of the scene's village.
DISTRICT = vocabulary("Bezirk Bez Landkreis Lkr")
# They tie an ending to a village's name: Neusiedl an der Zaya is not our Neusiedl.
SUFFIX_LINKS = vocabulary("am an im in bei ob a i b")
STATES = vocabulary(
    "Niederösterreich NÖ Oberösterreich OÖ Steiermark Stmk Kärnten Tirol Vorarlberg Slowenien Schweiz Bayern"
)
