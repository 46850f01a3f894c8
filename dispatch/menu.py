from accounts.menu import Entry
from dispatch.archive import menu as archive
from dispatch.coverage import menu as coverage
from dispatch.fire_alarms import menu as fire_alarms
from dispatch.statistics import menu as statistics

ENTRIES = [
    Entry(10, "Leitstelle", "dispatch:console"),
    Entry(89, "Wandanzeige", "dispatch:wall", "Auswertung"),
    *archive.ENTRIES,
    *statistics.ENTRIES,
    *coverage.ENTRIES,
    *fire_alarms.ENTRIES,
]
