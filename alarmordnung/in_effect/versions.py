"""Which versions of the forms hold."""

from datetime import datetime
from typing import Any

from django.db.models import Max, QuerySet
from django.db.models.functions import Coalesce

from alarmordnung.models import FormVersion


def approved_versions(**filters: Any) -> QuerySet[FormVersion]:
    """In the order of their approval. An import is approved at the moment from which it holds."""
    approved = FormVersion.objects.filter(state=FormVersion.State.APPROVED, **filters)
    return approved.order_by(Coalesce("approved_at", "valid_from"), "id")


def versions_in_force(at: datetime, **filters: Any) -> list[FormVersion]:
    """The later approval wins, so a version that waits for its date never undoes a newer one."""
    begun = approved_versions(valid_from__lte=at, **filters)
    return list({version.form_key: version for version in begun}.values())


def next_change(after: datetime) -> datetime | None:
    """When the next approved version comes into force."""
    coming = FormVersion.objects.filter(state=FormVersion.State.APPROVED, valid_from__gt=after)
    return coming.order_by("valid_from").values_list("valid_from", flat=True).first()


def next_number(kind: str, **subject: Any) -> int:
    form = {"district": "", "section": "", "service": ""} | subject
    if "brigade_id" not in form:
        form.setdefault("brigade", None)
    counted = FormVersion.objects.filter(kind=kind, **form).exclude(state=FormVersion.State.DISCARDED)
    return (counted.aggregate(last=Max("number"))["last"] or 0) + 1
