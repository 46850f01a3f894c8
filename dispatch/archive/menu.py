from accounts.menu import Entry

ENTRIES = [
    Entry(70, "Einsatzarchiv", "dispatch:archive", "Auswertung"),
    Entry(71, "Betriebstagebuch", "dispatch:control_room_journal", "Auswertung"),
    Entry(74, "Ausfallbuch", "dispatch:fallback", "Auswertung"),
]
