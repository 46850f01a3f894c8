"""Whoever an alarm says to call needs a number."""

from collections.abc import Iterator

from alarmordnung.functionaries.contacts import roles_told
from alarmordnung.models import Brigade, Functionary
from alarmordnung.orders.fleet import Fleet, FleetBrigade
from florian.setup.checks.findings import BRIGADES, FUNCTIONARIES, Finding


def phone_findings(fleet: Fleet) -> Iterator[Finding]:
    people = list(Functionary.objects.exclude(brigade__retired=True).select_related("brigade"))
    posts = {(p.role, p.brigade_id or (p.district, p.section)) for p in people if p.phone}
    own = [brigade for brigade in fleet.brigades.values() if not brigade.control_centre]

    def reaches(role: str, brigade: FleetBrigade) -> bool:
        scopes = (brigade.id, (brigade.district, brigade.section), (brigade.district, ""), ("", ""))
        return any((role, scope) in posts for scope in scopes)

    chain = fleet.book.procedure.phone_chain
    yield Finding(
        "Feuerwehren, die telefonisch nicht erreichbar sind",
        f"Mindestens eine dieser Funktionen mit Telefonnummer eintragen: {', '.join(chain)}.",
        [brigade.name for brigade in own if chain and not any(reaches(role, brigade) for role in chain)],
        FUNCTIONARIES,
    )
    unreached = {
        role: [brigade for brigade in own if not reaches(role, brigade)] for role in roles_told(fleet.book)
    }
    yield Finding(
        "Zu verständigende Stellen ohne Telefonnummer",
        "Die Funktion mit Telefonnummer eintragen: für den Abschnitt, den Bezirk oder das ganze Land.",
        [f"{role}: {_area(brigades, own)}" for role, brigades in unreached.items() if brigades],
        FUNCTIONARIES,
    )
    yield Finding(
        "Funktionäre ohne Telefonnummer",
        "Die Telefonnummer nachtragen.",
        [f"{p.brigade or p.district or 'Land'}: {p.role} {p.name}" for p in people if not p.phone],
        FUNCTIONARIES,
    )
    abroad = Brigade.objects.filter(retired=False, control_centre_phone="").exclude(control_centre="")
    yield Finding(
        "Fremde Leitstellen ohne Telefonnummer",
        "Diese Feuerwehren werden durch einen Anruf alarmiert. „Telefon der Leitstelle“ bei ihnen eintragen.",
        [f"{brigade.name}: {brigade.control_centre}" for brigade in abroad],
        BRIGADES,
    )


def _area(brigades: list[FleetBrigade], everyone: list[FleetBrigade]) -> str:
    if len(brigades) == len(everyone):
        return "fehlt im ganzen Land"
    lacking = {brigade.id for brigade in brigades}
    served = {brigade.district for brigade in everyone if brigade.id not in lacking}
    areas = {f"Bezirk {b.district}" if b.district not in served else f"Feuerwehr {b.name}" for b in brigades}
    return f"fehlt für {', '.join(sorted(areas))}"
