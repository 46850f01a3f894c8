"""What a role's scope means in brigades, sections and districts."""

from typing import Any

from django.db.models import Q, QuerySet

from accounts.models import User
from accounts.roles import Role
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import Brigade


def scope_choices() -> dict[str, list[Any]]:
    brigades = list(Brigade.objects.filter(retired=False))
    return {
        "brigade_id": [(brigade.pk, brigade.name) for brigade in brigades],
        "district": sorted({brigade.district for brigade in brigades}),
        "section": sorted({(brigade.district, brigade.section) for brigade in brigades if brigade.section}),
        "service": list(active_rulebook().services),
    }


def brigades_overseen_by(user: User) -> QuerySet[Brigade]:
    """A commander's own brigade, those of a section or district commander, and all for the LFKdo."""
    if user.holds(Role.LFKDO):
        return Brigade.objects.all()
    overseen = Q(pk__in=[])
    for grant in user.held_grants:
        if grant.role in (Role.COMMANDER, Role.DEPUTY):
            overseen |= Q(pk=grant.brigade_id)
        elif grant.role == Role.SECTION_COMMANDER:
            overseen |= Q(district=grant.district, section=grant.section)
        elif grant.role == Role.DISTRICT_COMMANDER:
            overseen |= Q(district=grant.district)
    return Brigade.objects.filter(overseen)


def oversees(user: User, brigade_id: int) -> bool:
    return brigades_overseen_by(user).filter(pk=brigade_id).exists()


def may_see_brigade(user: User, brigade_id: int) -> bool:
    return user.holds(Role.DISPATCHER, Role.LFKDO) or oversees(user, brigade_id)


def commands(user: User, brigade_id: int) -> bool:
    return user.holds(Role.COMMANDER, Role.DEPUTY, brigade_id=brigade_id)
