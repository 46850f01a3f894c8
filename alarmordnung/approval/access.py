"""The rules of the routes that name a version."""

from accounts.models import User
from accounts.permissions.access import allow
from alarmordnung.approval.rights import AUTHORS, CHAIN, READERS, may_read, may_write
from alarmordnung.models import FormVersion
from alarmordnung.sheets.identity import Sheet


def _reads(user: User, version_id: int, **_: object) -> bool:
    version = FormVersion.objects.filter(pk=version_id).first()
    return version is not None and may_read(user, version)


def _writes(user: User, version_id: int, **_: object) -> bool:
    version = FormVersion.objects.filter(pk=version_id).first()
    return version is not None and may_write(user, Sheet.of(version))


for_readers = allow(*READERS, scope=_reads)
for_authors = allow(*AUTHORS, scope=_writes)
# Whose turn it is, the decision itself checks, and says so.
for_superiors = allow(*CHAIN, scope=_reads)
