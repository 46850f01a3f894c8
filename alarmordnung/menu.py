from accounts.menu import Entry

ENTRIES = [
    Entry(30, "Meine Feuerwehr", "alarmordnung:own_brigade"),
    Entry(31, "Mein Bereich", "alarmordnung:area"),
    Entry(32, "Eingang", "alarmordnung:inbox"),
    Entry(33, "Feuerwehren", "alarmordnung:brigades"),
    Entry(80, "Regelwerk", "alarmordnung:rulebook", "Stammdaten"),
    Entry(81, "Stichworte", "alarmordnung:keywords", "Stammdaten"),
    Entry(82, "Funktionäre", "alarmordnung:functionaries", "Stammdaten"),
    Entry(83, "Feiertage", "alarmordnung:holidays", "Stammdaten"),
]
