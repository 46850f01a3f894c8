from accounts.menu import Entry
from alarmordnung.models import Brigade

ENTRIES = [
    Entry(20, "Erste Schritte", "florian:setup", when=lambda: not Brigade.objects.exists()),
    Entry(91, "Einrichtung", "florian:setup", "Verwaltung"),
    Entry(92, "Datenprüfung", "florian:data_check", "Verwaltung"),
    Entry(99, "Hilfe", "florian:help"),
]
