from accounts.menu import Entry
from alarmordnung.rules import menu as rules

ENTRIES = [
    Entry(30, "Meine Feuerwehr", "alarmordnung:own_brigade"),
    Entry(31, "Mein Bereich", "alarmordnung:area"),
    Entry(32, "Eingang", "alarmordnung:inbox"),
    Entry(33, "Feuerwehren", "alarmordnung:brigades"),
    Entry(90, "Funktionäre", "alarmordnung:functionaries", "Verwaltung"),
    Entry(91, "Feiertage", "alarmordnung:holidays", "Verwaltung"),
    *rules.ENTRIES,
]
