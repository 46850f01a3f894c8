"""The far side of the simulated radio link."""

from django.db import models

from alarmordnung.models import Brigade


class Simulator(models.Model):
    """The memory of one simulated SSES: a `Station`, and two facts of it that queries ask for."""

    brigade = models.OneToOneField(Brigade, models.CASCADE, primary_key=True, related_name="+")
    station = models.JSONField()
    next_event_at = models.DateTimeField(null=True, db_index=True)
    unanswered_since = models.DateTimeField(null=True, db_index=True)


class Receipt(models.Model):
    """An `Act` of a simulated SSES. The unique key is what makes a repeated command sound once."""

    key = models.UUIDField(unique=True)
    brigade = models.ForeignKey(Brigade, models.CASCADE, related_name="+")
    at = models.DateTimeField()
    outcome = models.CharField(max_length=10)
    signal = models.CharField(max_length=12, blank=True)
    incident = models.BigIntegerField(null=True, db_index=True)
    text = models.TextField(blank=True)
    pager_text = models.TextField(blank=True)
    source = models.CharField(max_length=10)
