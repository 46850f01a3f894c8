"""Reasons to sound many sirens at once."""

from django.db import models
from django.utils import timezone


class SaturdayTest(models.Model):
    """One row a Saturday, written ahead, so that a test missed during an outage is known afterwards."""

    class State(models.TextChoices):
        PLANNED = "planned", "geplant"
        SENT = "sent", "von der Leitstelle ausgelöst"
        LOCAL = "local", "Auslösung vor Ort"
        SKIPPED = "skipped", "ausgefallen"
        OFF = "off", "im Regelwerk nicht vorgesehen"

    day = models.DateField(primary_key=True)
    state = models.CharField(max_length=10, choices=State, default=State.PLANNED)
    brigade_ids = models.JSONField(default=list)


class CivilWarning(models.Model):
    """A Zivilschutz signal that an authority ordered for an area."""

    # Comes with the confirmation page, so that a double click sounds once.
    key = models.UUIDField(unique=True)
    signal = models.CharField(max_length=12)
    area = models.CharField(max_length=220)
    authority = models.CharField(max_length=200)
    message = models.TextField(blank=True)
    is_test = models.BooleanField(default=False)
    sirens = models.PositiveIntegerField()
    sent_by = models.CharField(max_length=320)
    at = models.DateTimeField(default=timezone.now)
