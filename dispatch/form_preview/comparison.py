"""Planning the same calls with and without a version, and saying what differs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from alarmordnung.approval.timeline import replaced_content, start_of
from alarmordnung.in_effect.fleet_loading import current_fleet, load_fleet
from alarmordnung.models import FormVersion
from alarmordnung.orders.fleet import Availability, Fleet
from alarmordnung.sheets.kinds import with_content
from alarmordnung.sheets.order import in_words
from dispatch.form_preview import samples
from dispatch.form_preview.samples import HOLIDAY_WEEK, Moment, Sample
from dispatch.planner.planning import plan_alarm
from dispatch.planner.values import Case, Line, Overrides, Plan, Situation
from geo.current_map.atlas import current_atlas


@dataclass(frozen=True)
class Effect:
    where: str
    levels: list[str]
    when: str
    what: str


def fleets_around(version: FormVersion) -> tuple[Fleet, Fleet]:
    """With what the version replaces, and with the version."""
    at = start_of(version.wished_start)
    return load_fleet(at, with_content(version, replaced_content(version))), load_fleet(at, version)


def effects_of(version: FormVersion) -> list[Effect]:
    """With every vehicle ready and free: today's outages are no effect of the form."""
    before, after = (replace(fleet, added_holidays=HOLIDAY_WEEK) for fleet in fleets_around(version))
    return [
        effect for sample in _samples(version, before, after) for effect in _effects(sample, before, after)
    ]


def _samples(version: FormVersion, before: Fleet, after: Fleet) -> Iterable[Sample]:
    if version.kind == FormVersion.Kind.SPECIAL_ORDERS and after.brigades:
        return samples.special_order_samples(replaced_content(version), version.content, after)
    if version.brigade_id is None or version.brigade_id not in after.brigades:
        return []
    if version.kind == FormVersion.Kind.ORDER:
        return samples.order_samples(version.brigade_id, before, after)
    return samples.special_resource_samples(version.brigade_id, before, after)


def _effects(sample: Sample, before: Fleet, after: Fleet) -> Iterator[Effect]:
    # The stations are those of the current fleet, whose places on the roads are already worked out.
    times = current_atlas().rank(current_fleet().origins, sample.scene)

    def change(level: str, moment: Moment) -> str:
        case = Case(
            after.book.level(level), sample.scene, moment.at, overrides=sample.overrides or Overrides()
        )
        old, new = (plan_alarm(case, Situation(fleet, Availability(), times)) for fleet in (before, after))
        return "; ".join(differences(old, new))

    levels = defaultdict(list)
    for level in sample.levels:
        for what, when in _by_time({moment: change(level, moment) for moment in sample.moments}):
            levels[what, when].append(level)
    for (what, when), alike in levels.items():
        yield Effect(sample.title, alike, when, what)


def _by_time(changes: dict[Moment, str]) -> Iterator[tuple[str, str]]:
    """Each change with its moments. A holiday is named only where it differs from a plain day."""
    for what in dict.fromkeys(filter(None, changes.values())):
        moments = [moment for moment, change in changes.items() if change == what]
        named = [one for one in moments if not (one.holiday and replace(one, holiday=False) in moments)]
        if len(changes) == len(moments) > 1:
            yield what, "zu jeder Zeit"
        elif moments == [moment for moment in changes if moment.holiday]:
            yield what, "an Feiertagen"
        else:
            yield what, ", ".join(map(str, named))


def differences(before: Plan, after: Plan) -> Iterator[str]:
    old, new = ({line.brigade.name: line for line in plan.lines} for plan in (before, after))
    if before.responsible.id != after.responsible.id:
        yield f"zuständig ist {after.responsible.name} statt {before.responsible.name}"
    for name in new | old:
        if name not in old:
            how = [signals_of(new[name]), *(vehicle.type for vehicle in new[name].vehicles)]
            yield f"{name} wird jetzt mitalarmiert ({', '.join(how)})"
        elif name not in new:
            yield f"{name} wird nicht mehr alarmiert"
        else:
            yield from _line_differences(old[name], new[name])
    yield from (f"es fehlt: {what}" for what in after.missing if what not in before.missing)


def _line_differences(old: Line, new: Line) -> Iterator[str]:
    if old.signals != new.signals:
        yield f"{new.brigade.name}: {signals_of(new)} statt {signals_of(old)}"
    if more := [vehicle.type for vehicle in new.vehicles if vehicle not in old.vehicles]:
        yield f"{new.brigade.name} bringt jetzt {', '.join(more)}"
    if fewer := [vehicle.type for vehicle in old.vehicles if vehicle not in new.vehicles]:
        yield f"{new.brigade.name} bringt nicht mehr {', '.join(fewer)}"


def signals_of(line: Line) -> str:
    return in_words("+".join(line.signals)) or "ohne Signal"
