from accounts.menu import Entry

ENTRIES = [
    Entry(40, "Straßensperren", "geo:closures"),
    Entry(85, "Gebiete der Ortsteile", "geo:areas", "Stammdaten"),
]
