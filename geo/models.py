from django.db import models
from django.utils import timezone


class Bundle(models.Model):
    """Map data in the format of `geo.storage.bundles`. It never changes once it is written."""

    size = models.BigIntegerField()
    # When it was written or replaced. Another process may be writing or reading it for a while after.
    touched_at = models.DateTimeField(default=timezone.now)


class Chunk(models.Model):
    """A piece of a bundle that is small enough to write without holding up an alarm."""

    bundle = models.ForeignKey(Bundle, models.CASCADE, related_name="chunks")
    data = models.BinaryField()


class Part(models.Model):
    """Points at the bundle in force: of a source, or of the graph or gazetteer that is built from them."""

    name = models.CharField(primary_key=True, max_length=20)
    bundle = models.ForeignKey(Bundle, models.PROTECT, related_name="parts")
    origin = models.TextField(blank=True)
    counts = models.JSONField(default=dict)
    stored_at = models.DateTimeField()


class Closure(models.Model):
    """Closes the roads under a drawn line or area until its end."""

    reason = models.CharField("Grund", max_length=200)
    geometry = models.JSONField()
    roads = models.TextField(blank=True)
    ends_at = models.DateTimeField("Gesperrt bis", db_index=True)
    created_at = models.DateTimeField(default=timezone.now)
    created_by = models.CharField(max_length=320)

    class Meta:
        ordering = ["ends_at", "id"]

    def __str__(self) -> str:
        return f"{self.roads}: {self.reason}"


class WaterList(models.Model):
    """The water sources of one file, in the format of `geo.water.lists`. The map's own has no name."""

    key = models.TextField(unique=True)
    name = models.TextField(blank=True)
    origin = models.TextField(blank=True)
    counts = models.JSONField(default=dict)
    packed = models.BinaryField()
    stored_at = models.DateTimeField()
