"""The roles of functionaries, and whom to call for one, seen from a brigade."""

from collections.abc import Sequence

from django.db.models import Q

from alarmordnung.models import Brigade, Functionary
from alarmordnung.rulebooks.rulebook import RuleBook

COMMANDER = "FKdt"
RADIO_WARDEN = "Gerätewart Funk"


def roles_of(book: RuleBook) -> list[str]:
    """Every role for which this rule book has a use."""
    at_hand = [COMMANDER, *book.procedure.phone_chain, RADIO_WARDEN, *book.district_notices.roles]
    return list(dict.fromkeys([*at_hand, *roles_told(book)]))


def roles_told(book: RuleBook) -> list[str]:
    """Those that an incident can make the control room call or write to."""
    roles = [role for level in book.levels for role in (*level.alarm_roles, *level.notify, *level.sms_roles)]
    roles += [role for keyword in book.keywords for role in keyword.notify]
    rules = book.procedure
    return list(dict.fromkeys([*roles, *rules.notify_with_persons, *rules.notify_for_special]))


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
