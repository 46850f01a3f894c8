from accounts.menu import Entry

ENTRIES = [
    Entry(26, "Sperren", "geo:closures"),
    Entry(95, "Gebiete der Ortsteile", "geo:areas", group="Verwaltung"),
]
