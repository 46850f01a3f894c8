"""Which category of `geo.search.categories` an OpenStreetMap object belongs to."""

from geo.osm.driving import Tags

# The first that applies. An object of these is found even if it has no name.
_ALWAYS = {
    "Schule": "amenity=school",
    "Kindergarten": "amenity=kindergarten amenity=childcare",
    "Krankenhaus": "amenity=hospital healthcare=hospital",
    "Pflegeheim": "amenity=nursing_home amenity=retirement_home social_facility=nursing_home "
    "social_facility=assisted_living social_facility:for=senior",
    "Gemeindeamt": "amenity=townhall",
    "Feuerwehrhaus": "amenity=fire_station",
    "Polizei": "amenity=police",
    "Kapelle": "building=chapel",
    "Kirche": "amenity=place_of_worship building=church",
    "Tankstelle": "amenity=fuel",
    "Apotheke": "amenity=pharmacy",
    "Gasthaus": "amenity=restaurant amenity=pub amenity=biergarten",
    "Hotel": "tourism=hotel tourism=guest_house tourism=hostel tourism=motel",
    "Supermarkt": "shop=supermarket shop=convenience",
    "Bahnhof": "railway=station railway=halt building=train_station",
    "Friedhof": "landuse=cemetery amenity=grave_yard",
    "Campingplatz": "tourism=camp_site tourism=caravan_site",
    "Schwimmbad": "leisure=water_park amenity=swimming_pool amenity=public_bath leisure=swimming_area "
    "leisure=beach_resort leisure=bathing_place",
    "Stadion": "leisure=stadium",
    "Sporthalle": "leisure=sports_hall building=sports_hall",
    "Sportplatz": "leisure=sports_centre",
    "Kläranlage": "man_made=wastewater_plant",
    "Umspannwerk": "power=substation",
    "Flugplatz": "aeroway=aerodrome",
    "Kino": "amenity=cinema",
    "Theater": "amenity=theatre",
    "Post": "amenity=post_office",
    "Bank": "amenity=bank",
    "Bücherei": "amenity=library",
    "Museum": "tourism=museum",
    "Burg": "historic=castle",
    "Gemeindezentrum": "amenity=community_centre",
    "Einkaufszentrum": "shop=mall",
    "Bäckerei": "shop=bakery",
    "Fleischerei": "shop=butcher",
    "Baumarkt": "shop=doityourself shop=hardware",
    "Hafen": "leisure=marina",
    "Steinbruch": "landuse=quarry",
    "Deponie": "landuse=landfill",
    "Sammelzentrum": "recycling_type=centre",
    "Golfplatz": "leisure=golf_course",
    "Rettungspunkt": "highway=emergency_access_point emergency=access_point",
}
# Without a name there are too many of these, or they are private.
_IF_NAMED = {
    "Anschlussstelle": "highway=motorway_junction",
    "Rastplatz": "highway=services highway=rest_area",
    "Haltestelle": "highway=bus_stop amenity=bus_station railway=tram_stop public_transport=platform",
    "Schwimmbad": "leisure=swimming_pool",
    "Sportplatz": "leisure=pitch",
    "Café": "amenity=cafe amenity=bar amenity=fast_food",
    "Hochschule": "amenity=university amenity=college",
    "Arzt": "amenity=doctors amenity=dentist amenity=clinic",
    "Parkplatz": "amenity=parking",
    "Spielplatz": "leisure=playground",
    "Park": "leisure=park",
    "Ruine": "historic=ruins",
    "Hütte": "tourism=alpine_hut tourism=wilderness_hut",
    "Kraftwerk": "power=plant power=generator",
    "Werkstatt": "shop=car_repair shop=car",
    "Brücke": "man_made=bridge",
    "Tunnel": "man_made=tunnel",
    "See": "natural=water landuse=reservoir",
    "Firma": "man_made=works building=industrial landuse=industrial office=company",
}
_ROWS = [(*row, table is _ALWAYS) for table in (_ALWAYS, _IF_NAMED) for row in table.items()]
_BY_TAG = {
    tuple(tag.split("=")): (rank, category, always)
    for rank, (category, tags, always) in enumerate(_ROWS)
    for tag in tags.split()
}


def category_in(tags: Tags) -> str:
    is_named = "name" in tags
    if tags.get("sport") == "swimming" and (is_named or tags.get("leisure") == "sports_centre"):
        return "Schwimmbad"
    if tags.get("sport") == "soccer" and tags.get("leisure") == "pitch":
        return "Sportplatz"
    found = [_BY_TAG[tag] for tag in tags.items() if tag in _BY_TAG]
    return next((category for _, category, always in sorted(found) if always or is_named), "")
