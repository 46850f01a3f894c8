"""Whom to call for a role, seen from one brigade."""

from collections.abc import Sequence

from django.db.models import Q

from alarmordnung.models import Brigade, Functionary

COMMANDER = "FKdt"
RADIO_WARDEN = "Gerätewart Funk"


def people_for(roles: Sequence[str], brigade: Brigade) -> list[Functionary]:
    """In the order of the roles; for each, those of the narrowest scope that has any."""
    serving = (
        Q(brigade=brigade)
        | Q(brigade=None, district=brigade.district, section__in=["", brigade.section])
        | Q(brigade=None, district="")
    )
    found = list(Functionary.objects.filter(serving, role__in=roles))
    narrowest = {role: min((_breadth(p) for p in found if p.role == role), default=0) for role in roles}
    return [p for role in roles for p in found if p.role == role and _breadth(p) == narrowest[role]]


def _breadth(person: Functionary) -> int:
    return [bool(person.brigade_id), bool(person.section), bool(person.district), True].index(True)
