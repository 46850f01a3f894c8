"""Three steps of an alarm as release 1 took them. Like those, they run inside the caller's `exclusive()`."""

from datetime import datetime

from alarmordnung.rulebooks.rulebook import Level, RuleBook
from dispatch.incidents.deploying import enter_brigade
from dispatch.incidents.parties import enter_parties, enter_sms_recipients
from dispatch.incidents.reconciling import reconcile
from dispatch.models import Deployment, Incident
from dispatch.planner.values import Line, Plan


def ask_to_tell(incident: Incident, plan: Plan, book: RuleBook) -> None:
    enter_parties(incident, plan, book)
    reconcile(incident)


def send_notices(incident: Incident, level: Level, book: RuleBook) -> None:
    enter_sms_recipients(incident, level, book)
    reconcile(incident)


def deploy(incident: Incident, line: Line, now: datetime, earlier: Deployment | None = None) -> Deployment:
    """Records no alarm: the next `reconcile` would sound it, and in release 1 the caller did the sending."""
    return enter_brigade(incident, line, now, earlier, with_alarm=False)
