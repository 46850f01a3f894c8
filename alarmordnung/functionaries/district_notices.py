"""Who is told beside the brigades: functionaries of district and state, and the people of a special service.

People are stored by role and name, never by row, so that a region file can carry these forms.

"Verständigung Bezirksfunktionäre" (Erläuterung, section 4), one form a district:
    {"rows": [{"role": "AFKdt", "name": "Eva Horvath", "levels": ["B1", "T1"]}]}
`levels` are the SMS that this person asks for. The rule book's fixed cells are not stored. A wish is
personal and does not pass to a successor; a row without `name` is for whoever holds the role. The
state's functionaries stand on each district's form, for the incidents of that district (DA section 5).

An alarm list (DA section 11), one a service, with `people` in the order in which they are called:
    {"people": [{"name": "Eva Horvath", "role": "Einsatzleiterin", "phone": "0664 1234567"}],
     "notes": "…", "attachments": [{"name": "Ablauf.pdf", "sha256": "…", "size": 48211}]}
Only `name` and `phone` are required.
"""

from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from alarmordnung.functionaries.contacts import people_for
from alarmordnung.in_effect.versions import versions_in_force
from alarmordnung.models import Brigade, FormVersion, Functionary
from alarmordnung.rulebooks.rulebook import Level, RuleBook
from inputs.folding import fold


def sms_recipients(book: RuleBook, level: Level, brigade: Brigade) -> list[Functionary]:
    """Who gets an SMS about an incident in this brigade's area. Some of them may have no phone number."""
    content = _content_in_force(kind=FormVersion.Kind.DISTRICT_NOTICES, district=brigade.district)
    by_form = [
        person
        for person in functionaries_over(brigade.district)
        if person.section in ("", brigade.section)
        and level.id in (*fixed_levels(book, person.role), *wished_levels(content, person))
    ]
    return list(dict.fromkeys([*by_form, *people_for(level.sms_roles, brigade)]))


def functionaries_over(district: str) -> list[Functionary]:
    """The district's own, and the state's in each role that nobody in the district holds."""
    people = list(Functionary.objects.filter(brigade=None, district__in=[district, ""]))
    held = {person.role for person in people if person.district}
    return [person for person in people if person.district or person.role not in held]


def fixed_levels(book: RuleBook, role: str) -> tuple[str, ...]:
    return book.district_notices.always.get(role, ())


def wished_levels(content: Mapping[str, Any], person: Functionary) -> list[str]:
    return [level for row in content.get("rows", []) if is_row_of(row, person) for level in row["levels"]]


def is_row_of(row: Mapping[str, Any], person: Functionary) -> bool:
    return row["role"] == person.role and fold(row.get("name") or person.name) == fold(person.name)


def service_list(service: str) -> list[tuple[str, str]]:
    """(name, phone), in the order in which to call. Empty while no list is approved."""
    content = _content_in_force(kind=FormVersion.Kind.SERVICE_LIST, service=service)
    return [(person["name"], person["phone"]) for person in content.get("people", [])]


def _content_in_force(**form: Any) -> Mapping[str, Any]:
    return next((version.content for version in versions_in_force(timezone.now(), **form)), {})
