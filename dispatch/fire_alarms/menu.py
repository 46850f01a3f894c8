from accounts.menu import Entry

ENTRIES = [Entry(94, "Brandmeldeanlagen", "dispatch:fire_alarms", "Verwaltung")]
