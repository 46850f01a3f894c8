from accounts.menu import Entry

ENTRIES = [
    Entry(93, "Einrichtung", "florian:setup", "Verwaltung"),
    Entry(94, "Datenprüfung", "florian:data_check", "Verwaltung"),
]
