"""What a role applies to. The choices come from a higher app, by the setting `SCOPE_CHOICES`."""

from typing import Any

from django.conf import settings
from django.utils.module_loading import import_string

from accounts.models import Grant
from accounts.roles import Role

ScopeChoices = dict[str, list[Any]]

SCOPE_FIELD: dict[str, str] = {
    Role.COMMANDER: "brigade_id",
    Role.DEPUTY: "brigade_id",
    Role.STATION: "brigade_id",
    Role.SECTION_COMMANDER: "section",
    Role.DISTRICT_COMMANDER: "district",
    Role.SPECIALIST: "service",
}


def scope_choices() -> ScopeChoices:
    return import_string(settings.SCOPE_CHOICES)()


def section_name(district: str, section: str) -> str:
    return f"{district}, Abschnitt {section}"


class GrantNames:
    """Says grants in words: "Feuerwehrkommandant A-Dorf". Looks the brigades up once."""

    def __init__(self) -> None:
        self.brigades = dict(scope_choices()["brigade_id"])

    def of(self, grant: Grant) -> str:
        return f"{grant.get_role_display()} {self._scope_of(grant)}".strip()

    def _scope_of(self, grant: Grant) -> str:
        if grant.brigade_id is not None:
            return self.brigades.get(grant.brigade_id, f"(gelöschte Feuerwehr Nr. {grant.brigade_id})")
        if grant.section:
            return section_name(grant.district, grant.section)
        return grant.district or grant.service
