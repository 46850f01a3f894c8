"""Which form is meant, and who writes it."""

from dataclasses import asdict, dataclass
from typing import Any

from django.db.models import QuerySet

from accounts.roles import Role
from alarmordnung.models import FormVersion

Kind = FormVersion.Kind
BRIGADE_KINDS = (Kind.ORDER, Kind.SPECIAL_RESOURCES, Kind.SPECIAL_ORDERS)


@dataclass(frozen=True)
class Sheet:
    """One form through all its versions. With no subject it is the state's."""

    kind: str
    brigade_id: int | None = None
    district: str = ""
    section: str = ""
    service: str = ""

    @classmethod
    def of(cls, version: FormVersion) -> "Sheet":
        return cls(*version.form_key)

    @property
    def columns(self) -> dict[str, Any]:
        return asdict(self)

    @property
    def key(self) -> str:
        """For a button's value."""
        return "/".join(str(value or "") for value in self.columns.values())

    @property
    def scope(self) -> dict[str, Any]:
        """As a grant names it."""
        return {name: value for name, value in self.columns.items() if value and name != "kind"}

    @property
    def author_roles(self) -> tuple[Role, ...]:
        """DA sections 9, 11 and III."""
        if self.brigade_id:
            return Role.COMMANDER, Role.DEPUTY
        if self.section:
            return (Role.SECTION_COMMANDER,)
        if self.district:
            return (Role.DISTRICT_COMMANDER,)
        return (Role.SPECIALIST,) if self.service else (Role.LFKDO,)

    def versions(self) -> QuerySet[FormVersion]:
        """Newest first."""
        kept = FormVersion.objects.filter(**self.columns).exclude(state=FormVersion.State.DISCARDED)
        return kept.order_by("-id")


def sheets_of(role: str, **scope: Any) -> list[Sheet]:
    """The forms that a role writes. Of `scope`, only what the role is bound to counts."""
    if role in (Role.COMMANDER, Role.DEPUTY):
        return [Sheet(kind, scope["brigade_id"]) for kind in BRIGADE_KINDS]
    if role == Role.SECTION_COMMANDER:
        return [Sheet(Kind.SPECIAL_ORDERS, district=scope["district"], section=scope["section"])]
    if role == Role.DISTRICT_COMMANDER:
        kinds = (Kind.DISTRICT_NOTICES, Kind.SPECIAL_ORDERS)
        return [Sheet(kind, district=scope["district"]) for kind in kinds]
    if role == Role.SPECIALIST:
        return [Sheet(Kind.SERVICE_LIST, service=scope["service"])]
    return [Sheet(Kind.SPECIAL_ORDERS)] if role == Role.LFKDO else []
