from alarmordnung.models.availability import Outage, Period
from alarmordnung.models.brigades import Brigade, Functionary, Vehicle
from alarmordnung.models.files import Attachment, SealedPdf, SealKey
from alarmordnung.models.rules import CatalogueKeyword, Holiday, RuleBookChoice, RuleBookText
from alarmordnung.models.versions import Decision, FormVersion

__all__ = [
    "Attachment",
    "Brigade",
    "CatalogueKeyword",
    "Decision",
    "FormVersion",
    "Functionary",
    "Holiday",
    "Outage",
    "Period",
    "RuleBookChoice",
    "RuleBookText",
    "SealKey",
    "SealedPdf",
    "Vehicle",
]
