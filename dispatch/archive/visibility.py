"""Who may read which incident."""

from django.db.models import Q, QuerySet

from accounts.models import User
from accounts.roles import Role
from alarmordnung.masterdata.scopes import brigades_overseen_by
from alarmordnung.models import Brigade
from dispatch.models import Deployment, Incident

SEEING_ALL = (Role.DISPATCHER, Role.LFKDO)
READERS = (*SEEING_ALL, Role.COMMANDER, Role.DEPUTY, Role.SECTION_COMMANDER, Role.DISTRICT_COMMANDER)


def brigades_for(user: User) -> QuerySet[Brigade]:
    return Brigade.objects.all() if user.holds(*SEEING_ALL) else brigades_overseen_by(user)


def incidents_for(user: User) -> QuerySet[Incident]:
    incidents = Incident.objects.all()
    return incidents if user.holds(*SEEING_ALL) else incidents.filter(involving(brigades_overseen_by(user)))


def involving(brigades: QuerySet[Brigade]) -> Q:
    """A brigade can be responsible without being deployed, at a level that proposes nobody."""
    deployed = Deployment.objects.filter(brigade__in=brigades).values("incident")
    return Q(pk__in=deployed) | Q(responsible__in=brigades)


def may_see_incident(user: User, incident_id: int) -> bool:
    return user.holds(*SEEING_ALL) or incidents_for(user).filter(pk=incident_id).exists()
