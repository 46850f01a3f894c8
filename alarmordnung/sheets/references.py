"""The brigades that a form belongs to or names."""

from collections.abc import Iterable, Iterator, Mapping

from alarmordnung.models import Brigade, FormVersion
from alarmordnung.orders.checks import Finding


def check_named_brigades(named: Mapping[tuple[str, ...], int | None]) -> Iterator[Finding]:
    """`named` gives the brigade at each path of the content."""
    standing = set(Brigade.objects.filter(retired=False).values_list("pk", flat=True))
    for path, brigade_id in named.items():
        if brigade_id and brigade_id not in standing:
            yield Finding(path, "Die genannte Feuerwehr besteht nicht mehr")


def brigade_names(ids: Iterable[int | None]) -> dict[int | None, str]:
    return dict(Brigade.objects.filter(pk__in=[pk for pk in ids if pk]).values_list("pk", "name"))


def brigade_of(version: FormVersion) -> Brigade:
    if version.brigade is None:
        raise ValueError(f"{version} is no brigade's form")
    return version.brigade
