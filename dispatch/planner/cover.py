"""Which needs are covered by what is in the incident already. It calls nobody, and needs no drive times."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from alarmordnung.orders.fleet import Availability, Fleet, FleetVehicle
from alarmordnung.rulebooks.rulebook import RuleBook
from dispatch.planner.fitting import fits, is_stand_in, offers, place_of
from dispatch.planner.values import Demand, Fill, Needs, Origin, Standing, Summons

ALL_IN_ORDER = Availability()


def in_turn(book: RuleBook, demands: Iterable[Demand]) -> list[Demand]:
    """The minimum before additions, vehicles before equipment, and LF-EA before LF-U."""

    def turn(demand: Demand) -> tuple[bool, bool, bool]:
        vehicle_class = book.classes.get(demand.need.vehicle)
        return demand.additional, not demand.need.vehicle, bool(vehicle_class and vehicle_class.stand_ins)

    return sorted(demands, key=turn)


def cover(
    book: RuleBook,
    availability: Availability,
    demands: Sequence[Demand],
    standing: Standing,
    *,
    extras_count: bool = False,
) -> list[Fill]:
    """Each vehicle keeps its purpose where it can, and one without any has a fill without a demand.

    A vehicle that came as one more does not hide the loss of another. It counts for the minimum only with
    `extras_count`, which is for a minimum that has grown.
    """
    vehicles = {fill.vehicle.id: fill.vehicle for fill in standing.fills}
    before = {(fill.vehicle.id, fill.demand.key) for fill in standing.fills if fill.demand}
    extras = {vehicle for d in demands if d.additional for vehicle in vehicles if (vehicle, d.key) in before}
    in_minimum = {fill.vehicle.id for fill in standing.fills if fill.demand and not fill.demand.additional}
    reserved = extras - in_minimum
    fills: list[Fill] = []
    used: Counter[tuple[int, tuple[str, str]]] = Counter()

    def may_meet(vehicle: FleetVehicle, demand: Demand) -> bool:
        if not demand.additional:
            return extras_count or vehicle.id not in reserved
        if (vehicle.id, demand.key) in before:
            return True
        if vehicle.id in standing.vehicles_home or vehicle.id in demand.beside:
            return False
        if demand.brigade is not None:
            return vehicle.brigade_id == demand.brigade
        return vehicle.id not in extras and not any(fill.vehicle is vehicle for fill in fills)

    for demand in in_turn(book, demands):
        need, lacking = demand.need, demand.need.count
        fitting = [v for v in vehicles.values() if fits(book, v, need) and may_meet(v, demand)]
        fitting.sort(
            key=lambda vehicle: (
                (vehicle.id, demand.key) not in before,
                vehicle.id in standing.vehicles_home,
                vehicle.id in reserved,
                # The smallest first, or a big one that only made up the rest would take their purpose.
                (vehicle.id, demand.key) in before and offers(book, ALL_IN_ORDER, vehicle, need),
                bool(book.special_row_of(vehicle.type)),
                is_stand_in(book, vehicle, need),
            )
        )
        for vehicle in fitting:
            # What is reported defective after the return has done its work.
            state = ALL_IN_ORDER if vehicle.id in standing.vehicles_home else availability
            place = (vehicle.id, place_of(book, need))
            spare = offers(book, state, vehicle, need) - (0 if demand.additional else used[place])
            if count := max(0, min(lacking, spare)):
                fills.append(Fill(vehicle, demand, count))
                used[place] += count
                lacking -= count
    busy = {fill.vehicle.id for fill in fills}
    return [*fills, *(Fill(vehicle) for vehicle in vehicles.values() if vehicle.id not in busy)]


def lack_of(demand: Demand, fills: Iterable[Fill]) -> int:
    covered = sum(fill.count for fill in fills if fill.demand and fill.demand.key == demand.key)
    return max(0, demand.need.count - demand.waived - covered)


def is_met(summons: Summons, standing: Standing) -> bool:
    """A responsible brigade that cannot go stays in. Its neighbour is a need of its own."""
    if summons.origin == Origin.RESPONSIBLE and summons.brigade in standing.brigades_declined:
        return True
    return summons.waived or any(
        brigade in standing.brigades_home or brigade in standing.brigades
        for brigade in (summons.brigade, summons.stand_in)
    )


def with_neighbours(
    summonses: Sequence[Summons], fleet: Fleet, standing: Standing, responsible: int | None
) -> list[Summons]:
    """DA section 1. A neighbour is needed for as long as a brigade is silent, or responsible and unable."""
    unable = standing.brigades_declined - standing.brigades.keys() - standing.brigades_home
    relieved = [responsible] if responsible in unable else []
    if fleet.book.procedure.realarm_adds_neighbour:
        relieved += [key for key, had in standing.brigades.items() if had.silent and not had.needless]
    earlier = {summons.key: summons for summons in summonses}
    neighbours = [
        earlier.get(key := f"neighbour {brigade}")
        or Summons(
            f"Nächste einsatzbereite Feuerwehr für {brigade_name(fleet, brigade)}", Origin.NEIGHBOUR, key=key
        )
        for brigade in dict.fromkeys(relieved)
    ]
    return [*(summons for summons in summonses if summons.origin != Origin.NEIGHBOUR), *neighbours]


def assess(fleet: Fleet, availability: Availability, standing: Standing) -> tuple[Needs, list[Fill]]:
    """The incident's needs with what each lacks now, and what covers the rest."""
    needs = standing.needs
    fills = cover(fleet.book, availability, needs.demands, standing)
    summonses = with_neighbours(needs.summonses, fleet, standing, standing.responsible)
    return Needs(
        tuple(replace(demand, lacking=lack_of(demand, fills)) for demand in needs.demands),
        tuple(replace(summons, lacking=not is_met(summons, standing)) for summons in summonses),
        needs.local,
    ), fills


def gaps(needs: Needs, fleet: Fleet) -> Iterator[tuple[str, str]]:
    """The key and the words of each need that lacks something."""
    for demand in in_turn(fleet.book, needs.demands):
        if demand.lacking:
            owner = f" {brigade_name(fleet, demand.brigade)}" if demand.is_named else ""
            yield demand.key, f"{demand.lacking} × {fleet.book.name_of(demand.need)}{owner}"
    for summons in needs.summonses:
        if summons.lacking:
            yield summons.key, summons_words(summons, fleet)


def summons_words(summons: Summons, fleet: Fleet) -> str:
    return (
        summons.reason
        if summons.brigade is None
        else f"{brigade_name(fleet, summons.brigade)} ({summons.reason})"
    )


def brigade_name(fleet: Fleet, brigade: int | None) -> str:
    return (
        fleet.brigades[brigade].name if brigade and brigade in fleet.brigades else "eine aufgelöste Feuerwehr"
    )
