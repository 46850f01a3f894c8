"""Numbers that the outside world has seen are not issued again after a restore.

A backup cannot know how far its installation went on counting, nor whether it has been restored before.
All that these installations share is the clock. So a restore continues from a count of the time since a
fixed day, which runs faster than any control room issues numbers.
"""

from datetime import UTC, datetime, timedelta

from django.db.models import Model
from django.utils import timezone

from dispatch.models import Incident
from florian.backup.manifest import Manifest
from florian.backup.tables import Table
from sirens.models import Transmission

# Neither the day nor a pace may ever change so that the count falls.
COUNTED_FROM = datetime(2026, 1, 1, tzinfo=UTC)
PACES: dict[type[Model], timedelta] = {
    # Slow enough for the nine digits that the radio line takes, until 2057.
    Incident: timedelta(seconds=1),
    # Its id is a command's `sequence`. One Saturday test issues hundreds at once.
    Transmission: timedelta(milliseconds=1),
}
# How old a backup is taken to be when the clock says that it has not been made yet.
ASSUMED_AGE = timedelta(days=7)


def skip_lost_numbers(manifest: Manifest) -> list[str]:
    """Returns notes for the operator."""
    now, notes = timezone.now(), []
    if now < manifest.made_at:
        now = manifest.made_at + ASSUMED_AGE
        notes.append("Die Sicherung ist jünger als die Uhrzeit dieses Rechners. Bitte die Uhr prüfen.")
    for model, pace in PACES.items():
        table = Table(model)
        # The second is the higher only for a backup whose count was ahead of the clock.
        by_age = (table.last_id() or 0) + (now - manifest.made_at) // pace
        table.continue_after(max((now - COUNTED_FROM) // pace, by_age))
    first = (Table(Incident).last_id() or 0) + 1
    return [*notes, f"Der nächste Einsatz hat die Nummer {first}, damit keine Nummer zweimal vergeben wird."]
