from accounts.menu import Entry

ENTRIES = [
    Entry(88, "Regelwerk", "alarmordnung:rulebook"),
    Entry(92, "Stichworte", "alarmordnung:keywords", "Verwaltung"),
]
