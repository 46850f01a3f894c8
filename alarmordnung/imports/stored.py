"""The master data as it is stored now, read in a few queries."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from django.db.models import Max
from django.utils import timezone

from alarmordnung.approval.timeline import waiting_for_their_date
from alarmordnung.in_effect.fleet_loading import holding_at
from alarmordnung.in_effect.rulebook_choice import active_text
from alarmordnung.in_effect.versions import approved_versions, versions_in_force
from alarmordnung.models import Brigade, FormVersion, Functionary, Outage, RuleBookChoice, Vehicle
from alarmordnung.models.planned import FLEET
from alarmordnung.rulebooks.files import parse_rulebook
from alarmordnung.sheets.identity import Sheet
from live.revisions import revision

T = TypeVar("T")


class Stored:
    def __init__(self) -> None:
        # First, so that whatever changes during the other queries shows as a newer revision.
        self.revision = revision(FLEET)
        self.at = timezone.now()
        choice = RuleBookChoice.objects.order_by("id").last()
        self.own_book_text = choice.own_text if choice else ""
        self.book = parse_rulebook(active_text())
        self.brigades = list(Brigade.objects.all())
        self.vehicles = grouped(Vehicle.objects.all(), lambda vehicle: vehicle.brigade_id)
        self.outages = grouped(Outage.objects.filter(holding_at(self.at)), lambda outage: outage.vehicle_id)
        self.functionaries = grouped(Functionary.objects.all(), lambda person: person.brigade_id)
        self.forms = {version.form_key: version for version in versions_in_force(self.at)}
        coming = approved_versions(valid_from__gt=self.at)
        self.coming_forms = [
            version for version in coming if version in waiting_for_their_date(Sheet.of(version))
        ]
        counted = FormVersion.objects.exclude(state=FormVersion.State.DISCARDED)
        forms = counted.values_list("kind", "brigade_id", "district", "section", "service")
        self.last_numbers = {row[:-1]: row[-1] for row in forms.annotate(Max("number")).order_by()}


def grouped(items: Iterable[T], key: Callable[[T], Any]) -> dict[Any, list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)
