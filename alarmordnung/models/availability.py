"""What is in force at once, with no approval. There is no way to sign a brigade off (DA section 1)."""

from django.db import models
from django.utils import timezone

from alarmordnung.models.brigades import Brigade, Vehicle


class Timespan(models.Model):
    since = models.DateTimeField("von", default=timezone.now)
    until = models.DateTimeField("bis", null=True, blank=True, db_index=True)
    note = models.CharField("Grund", max_length=200, blank=True)

    class Meta:
        abstract = True


class Outage(Timespan):
    """A vehicle out of service or, with `equipment`, so many of its pieces of that kind."""

    vehicle = models.ForeignKey(Vehicle, models.CASCADE, related_name="outages")
    equipment = models.CharField(max_length=40, blank=True)
    count = models.PositiveSmallIntegerField(default=1)


class Period(Timespan):
    class Kind(models.TextChoices):
        SECOND_BRIGADE = "second_brigade", "2. FW"
        REDUCED = "reduced", "Vermindert einsatzbereit"

    brigade = models.ForeignKey(Brigade, models.CASCADE, related_name="periods")
    kind = models.CharField(max_length=20, choices=Kind)
