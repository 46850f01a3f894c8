"""Warnung, Alarm and Entwarnung for a Gemeinde, a district or the state."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from accounts.audit_log import audit
from inputs.folding import fold
from inputs.refusal import Refusal
from live.locking import exclusive
from sirens.models import CivilWarning, Transmission
from sirens.outbox.due import waiting
from sirens.outbox.sending import publish_event, queue, recall
from sirens.saturday_test.probes import GRACE
from sirens.stations.sites import Siren, all_sirens

STATE, DISTRICT, MUNICIPALITY = "Ganzes Land", "Bezirk", "Gemeinde"
# A signal that comes later than this no longer says what the authority meant (ours).
SIGNAL_LIFE = timedelta(minutes=10)


@dataclass(frozen=True)
class Area:
    """An endpoint sounds all of its sirens, also those that stand beyond the area."""

    name: str
    brigade_ids: frozenset[int]
    sirens: int
    sirens_beyond: int
    sirens_simulated: int


def areas() -> dict[str, Area]:
    """By name: the state, the districts, then the Gemeinden."""
    sirens = all_sirens()
    per_endpoint = Counter(siren.endpoint.pk for siren in sirens)
    simulated = {siren.endpoint.pk for siren in sirens if not siren.endpoint.gateway_url}
    inside: dict[str, list[Siren]] = defaultdict(list)
    for siren in sirens:
        district = siren.endpoint.brigade.district
        for name in (STATE, f"{DISTRICT} {district}", f"{MUNICIPALITY} {siren.municipality}"):
            inside[name].append(siren)
    found = {}
    for name in sorted(inside, key=lambda name: (name != STATE, fold(name))):
        ids = frozenset(siren.endpoint.pk for siren in inside[name])
        count = sum(per_endpoint[pk] for pk in ids)
        found[name] = Area(
            name, ids, count, count - len(inside[name]), sum(per_endpoint[pk] for pk in ids & simulated)
        )
    return found


def sound_civil_warning(warning: CivilWarning, area: Area) -> CivilWarning:
    """`warning` is unsaved, with the number of sirens that was confirmed. Its key sounds once."""
    with exclusive():
        if sent := CivilWarning.objects.filter(key=warning.key).first():
            return sent
        if warning.sirens != area.sirens:
            raise Refusal(f"Inzwischen sind es {area.sirens} Sirenen. Es wurde nichts ausgelöst.")
        warning.area, warning.at = area.name, timezone.now()
        warning.save()
        # A Warnung that is still on its way must not sound after its Entwarnung. A test recalls nothing real.
        earlier = waiting().filter(civil_warning__is_test__in={True, warning.is_test})
        recall([row for row in earlier if row.brigade_id in area.brigade_ids])
        queue([_command(warning, pk) for pk in sorted(area.brigade_ids)])
        audit.record(warning.sent_by, "Zivilschutzsignal ausgelöst", area.name, spoken_text(warning))
        facts = ("signal", "area", "authority", "message", "is_test")
        publish_event("civil_warning", {fact: getattr(warning, fact) for fact in facts})
    return warning


def headline(warning: CivilWarning) -> str:
    kind = "Zivilschutz-Probealarm" if warning.is_test else "Zivilschutz"
    return f"{kind}: {warning.signal}, {warning.area}"


def spoken_text(warning: CivilWarning) -> str:
    return f"{headline(warning)}. Angeordnet von: {warning.authority}. {warning.message}".strip()


def _command(warning: CivilWarning, brigade_id: int) -> Transmission:
    purpose = Transmission.Purpose.TEST if warning.is_test else Transmission.Purpose.CIVIL_WARNING
    return Transmission(
        channel=Transmission.Channel.RADIO,
        purpose=purpose,
        brigade_id=brigade_id,
        civil_warning=warning,
        signal=warning.signal,
        text=spoken_text(warning),
        expires_at=warning.at + (GRACE if warning.is_test else SIGNAL_LIFE),
    )
