from dispatch.archive import menu as archive
from dispatch.coverage import menu as coverage
from dispatch.fire_alarms import menu as fire_alarms
from dispatch.statistics import menu as statistics

ENTRIES = [*archive.ENTRIES, *statistics.ENTRIES, *coverage.ENTRIES, *fire_alarms.ENTRIES]
