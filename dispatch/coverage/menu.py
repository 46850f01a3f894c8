from accounts.menu import Entry

ENTRIES = [Entry(73, "Abdeckung", "dispatch:coverage", "Auswertung")]
