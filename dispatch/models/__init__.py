from dispatch.models.desk import Desk, FireAlarmMessage, FireAlarmSystem, Starklast, Task
from dispatch.models.forces import Alarm, Assignment, Deadline, Deployment, Party, Unreachable
from dispatch.models.incident import Caller, Incident, JournalEntry, RequestKey

__all__ = [
    "Alarm",
    "Assignment",
    "Caller",
    "Deadline",
    "Deployment",
    "Desk",
    "FireAlarmMessage",
    "FireAlarmSystem",
    "Incident",
    "JournalEntry",
    "Party",
    "RequestKey",
    "Starklast",
    "Task",
    "Unreachable",
]
