"""From the database to the planner's values."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from django.db.models import Q
from django.utils import timezone

from alarmordnung.in_effect.rulebook_choice import active_rulebook, active_text
from alarmordnung.in_effect.versions import next_change, versions_in_force
from alarmordnung.models import Brigade, FormVersion, Holiday, Outage, Period, Vehicle
from alarmordnung.models.planned import FLEET
from alarmordnung.orders.fleet import Availability, Fleet, FleetBrigade, FleetVehicle
from alarmordnung.orders.order import AlarmOrder, special_signals
from alarmordnung.orders.special_orders import SpecialOrder, SpecialOrders, special_orders_in
from geo.current_map.atlas import current_atlas
from geo.geometry.values import Point
from live.revisions import Revised

Kind = FormVersion.Kind
PLANNED_KINDS = (Kind.ORDER, Kind.SPECIAL_RESOURCES, Kind.SPECIAL_ORDERS)


@dataclass(frozen=True)
class _Loaded:
    fleet: Fleet
    until: datetime | None

    def holds_at(self, at: datetime) -> bool:
        return self.until is None or at < self.until


def _load_now() -> _Loaded:
    now = timezone.now()
    return _Loaded(load_fleet(now), next_change(now))


_current = Revised(FLEET, _load_now)


def current_fleet(at: datetime | None = None) -> Fleet:
    """With the forms in force now or, for a time to come, then."""
    now = timezone.now()
    loaded = _current.get(still_good=lambda loaded: loaded.holds_at(now))
    return loaded.fleet if at is None or loaded.holds_at(at) else load_fleet(at)


def load_fleet(at: datetime, trying: FormVersion | None = None) -> Fleet:
    """`trying` stands in for the version in force of its form, to see what it would do."""
    versions = {version.form_key: version for version in versions_in_force(at, kind__in=PLANNED_KINDS)}
    if trying:
        versions[trying.form_key] = trying
    brigades = _brigades()
    special_orders: list[SpecialOrder] = []
    for version in versions.values():
        if version.kind == Kind.SPECIAL_ORDERS:
            special_orders += map(_oriented, special_orders_in(version.content, version.pk))
        elif version.brigade_id in brigades:
            brigades[version.brigade_id] = _with_form(brigades[version.brigade_id], version)
    holidays = frozenset(Holiday.objects.values_list("day", flat=True))
    return Fleet(active_rulebook(), brigades, SpecialOrders(special_orders), holidays, active_text())


def _oriented(order: SpecialOrder) -> SpecialOrder:
    if not ((stretch := order.stretch) and stretch.direction):
        return order
    rising = current_atlas().km_rising(stretch.road, (stretch.from_km + stretch.to_km) / 2, stretch.direction)
    return replace(order, stretch=replace(stretch, km_rising=rising))


def _brigades() -> dict[int, FleetBrigade]:
    vehicles = defaultdict(list)
    for row in Vehicle.objects.filter(retired=False).values_list(
        "id", "brigade_id", "type", "equipment", "crew"
    ):
        vehicles[row[1]].append(FleetVehicle(*row))
    return {
        brigade.pk: _frozen(brigade, vehicles[brigade.pk])
        for brigade in Brigade.objects.filter(retired=False)
    }


def _frozen(brigade: Brigade, vehicles: Iterable[FleetVehicle]) -> FleetBrigade:
    return FleetBrigade(
        id=brigade.pk,
        name=brigade.name,
        district=brigade.district,
        section=brigade.section,
        point=Point(brigade.lat, brigade.lon),
        places=tuple(brigade.places),
        district_base=brigade.district_base,
        services=tuple(brigade.services),
        control_centre=brigade.control_centre,
        has_pagers=brigade.has_pagers,
        vehicles=tuple(vehicles),
    )


def _with_form(brigade: FleetBrigade, version: FormVersion) -> FleetBrigade:
    used = (*brigade.version_ids, version.pk)
    if version.kind == Kind.ORDER:
        return replace(brigade, order=AlarmOrder.from_content(version.content), version_ids=used)
    return replace(brigade, special=special_signals(version.content), version_ids=used)


def holding_at(at: datetime) -> Q:
    """For outages and periods."""
    return Q(since__lte=at) & (Q(until=None) | Q(until__gt=at))


def load_availability(at: datetime) -> Availability:
    """What the brigades have announced. Which vehicles are out at incidents is the dispatch's to add."""
    outages = list(Outage.objects.filter(holding_at(at)).values_list("vehicle_id", "equipment", "count"))
    periods = list(Period.objects.filter(holding_at(at)).values_list("brigade_id", "kind"))
    defective: Counter[tuple[int, str]] = Counter()
    for vehicle, equipment, count in outages:
        defective[vehicle, equipment] += count
    return Availability(
        out_of_service=frozenset(vehicle for vehicle, equipment, _ in outages if not equipment),
        defective=defective,
        reduced=frozenset(brigade for brigade, kind in periods if kind == Period.Kind.REDUCED),
        second_brigade_periods=frozenset(
            brigade for brigade, kind in periods if kind == Period.Kind.SECOND_BRIGADE
        ),
    )
