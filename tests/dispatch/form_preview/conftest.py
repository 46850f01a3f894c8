from tests.alarmordnung.conftest import a_dorf, brigades, commander, lfkdo

__all__ = ["a_dorf", "brigades", "commander", "lfkdo"]
