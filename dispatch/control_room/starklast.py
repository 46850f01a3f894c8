"""Starklast: in a storm, jobs that are not urgent queue at manned stations without a sound."""

from django.utils import timezone

from alarmordnung.models import Brigade
from alarmordnung.orders.fleet import Fleet
from dispatch.control_room import journal
from dispatch.control_room.json_aggregate import pairs
from dispatch.models import Alarm, Deployment, Incident, Starklast
from inputs.refusal import Refusal
from live.locking import exclusive

WHOLE_STATE = ""


@exclusive()
def switch_starklast(district: str, on: bool, actor: object) -> None:
    if on and district != WHOLE_STATE and not Brigade.objects.filter(district=district).exists():
        raise Refusal(f"Den Bezirk „{district}“ gibt es nicht.")
    if on:
        _, changed = Starklast.objects.get_or_create(district=district)
    else:
        changed = bool(Starklast.objects.filter(district=district).delete()[0])
    if changed:
        area = f"Bezirk {district}" if district else "ganzes Land"
        journal.write(None, actor, journal.Kind.STATE, f"Starklast {'ein' if on else 'aus'}: {area}")
        # The next sweep sounds the orders that are still unanswered. Hundreds would hold the lock too long.
        waiting = Alarm.objects.filter(answered_at=None, void=False, deployment__released_at=None)
        affected = Incident.objects.filter(pk__in=waiting.values("deployment__incident"), urgent=False)
        affected.update(review_at=timezone.now())


def starklast_districts() -> list[str]:
    return list(Starklast.objects.order_by("district").values_list("district", flat=True))


def queueing_brigades(fleet: Fleet) -> frozenset[int]:
    """Ours: a station counts as manned while its brigade has reported for an incident that it is still in."""
    districts = starklast_districts()
    if not districts:
        return frozenset()
    reported = Deployment.objects.filter(released_at=None, declined=False).exclude(
        reported_via__in=["", Deployment.Via.CHAIN]
    )
    manned = map(fleet.brigades.get, pairs(reported, "brigade_id", "incident_id"))
    return frozenset(
        brigade.id
        for brigade in manned
        if brigade
        and not brigade.control_centre
        and (WHOLE_STATE in districts or brigade.district in districts)
    )
