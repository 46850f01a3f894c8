from accounts.menu import Entry

ENTRIES = [
    Entry(10, "Leitstelle", "dispatch:console"),
    Entry(11, "Übergabe", "dispatch:handover"),
    Entry(70, "Einsatzarchiv", "dispatch:archive", "Auswertung"),
    Entry(71, "Betriebstagebuch", "dispatch:control_room_journal", "Auswertung"),
    Entry(72, "Statistik", "dispatch:statistics", "Auswertung"),
    Entry(73, "Abdeckung", "dispatch:coverage", "Auswertung"),
    Entry(74, "Ausfallbuch", "dispatch:fallback", "Auswertung"),
    Entry(75, "Wandanzeige", "dispatch:wall", "Auswertung"),
    Entry(84, "Brandmeldeanlagen", "dispatch:fire_alarms", "Stammdaten"),
]
