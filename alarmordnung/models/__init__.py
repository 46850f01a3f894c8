from alarmordnung.models.availability import Outage, Period
from alarmordnung.models.brigades import Brigade, Functionary, Vehicle
from alarmordnung.models.rules import CatalogueKeyword, Holiday, RuleBookChoice, RuleBookText
from alarmordnung.models.versions import FormVersion

__all__ = [
    "Brigade",
    "CatalogueKeyword",
    "FormVersion",
    "Functionary",
    "Holiday",
    "Outage",
    "Period",
    "RuleBookChoice",
    "RuleBookText",
    "Vehicle",
]
