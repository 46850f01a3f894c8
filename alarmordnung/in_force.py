"""Which versions of the forms hold."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from alarmordnung.models import FormVersion


def versions_in_force(at: datetime, **filters: Any) -> list[FormVersion]:
    approved = FormVersion.objects.filter(state=FormVersion.State.APPROVED, valid_from__lte=at, **filters)
    return list({version.form_key: version for version in approved.order_by("valid_from", "id")}.values())


def next_change(after: datetime) -> datetime | None:
    """When the next approved version comes into force."""
    coming = FormVersion.objects.filter(state=FormVersion.State.APPROVED, valid_from__gt=after)
    return coming.order_by("valid_from").values_list("valid_from", flat=True).first()


def next_number(kind: str, **subject: Any) -> int:
    form = {"brigade": None, "district": "", "section": "", "service": ""} | subject
    return (FormVersion.objects.filter(kind=kind, **form).aggregate(last=Max("number"))["last"] or 0) + 1


@transaction.atomic
def approve_by_import(kind: str, content: dict[str, Any], **subject: Any) -> FormVersion:
    return FormVersion.objects.create(
        kind=kind,
        number=next_number(kind, **subject),
        content=content,
        state=FormVersion.State.APPROVED,
        imported=True,
        valid_from=timezone.now(),
        **subject,
    )
