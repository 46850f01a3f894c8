from accounts.menu import Entry

ENTRIES = [Entry(72, "Statistik", "dispatch:statistics", "Auswertung")]
