"""The data check: what would go wrong in an alarm, found beforehand."""

from alarmordnung.in_effect.fleet_loading import current_fleet
from florian.setup.checks.findings import SETUP, Finding, Topic
from florian.setup.checks.levels import level_findings
from florian.setup.checks.phones import phone_findings
from florian.setup.checks.places import place_findings
from florian.setup.checks.stations import station_findings
from geo.current_map.atlas import current_atlas


def check_data() -> list[Topic]:
    fleet, atlas = current_fleet(), current_atlas()
    if not fleet.brigades:
        cases = ["Es kann niemand alarmiert werden."]
        return [
            Topic("Feuerwehren", [Finding("Keine Feuerwehr", "Die Feuerwehren importieren.", cases, SETUP)])
        ]
    found = {
        "Zuständigkeit": place_findings(fleet, atlas),
        "Feuerwehrhäuser": station_findings(fleet, atlas),
        "Alarmstufen": level_findings(fleet, atlas),
        "Telefonnummern": phone_findings(fleet),
    }
    return [Topic(title, [f for f in findings if f.cases]) for title, findings in found.items()]
