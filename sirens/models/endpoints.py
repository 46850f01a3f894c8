"""What the control centre knows about an SSES."""

from django.db import models

from alarmordnung.models import Brigade


class Endpoint(models.Model):
    """A brigade without this row has the defaults: a simulated SSES with one siren."""

    brigade = models.OneToOneField(Brigade, models.CASCADE, primary_key=True, related_name="endpoint")
    # Empty: the Ortsteil of the fire station.
    siren_place = models.CharField(max_length=100, blank=True)
    # Each {"place": Ortsteil, "site": where it stands}.
    secondary_sirens = models.JSONField(default=list, blank=True)
    pager_groups = models.JSONField(default=dict, blank=True)
    # Empty: simulated.
    gateway_url = models.CharField(max_length=300, blank=True)
    gateway_secret = models.CharField(max_length=200, blank=True)
    sms_customer = models.CharField(max_length=100, blank=True)
    sms_username = models.CharField(max_length=100, blank=True)
    sms_password = models.CharField(max_length=200, blank=True)
    sms_groups = models.JSONField(default=list, blank=True)
    fault = models.TextField(blank=True)


class Exercise(models.Model):
    """Announced use of an SSES for an exercise (DA sections 2 and 12)."""

    brigade = models.ForeignKey(Brigade, models.CASCADE, related_name="+")
    since = models.DateTimeField()
    until = models.DateTimeField(db_index=True)
    signals = models.JSONField()
    authority = models.CharField(max_length=200, blank=True)
    note = models.CharField(max_length=200, blank=True)
    announced_by = models.CharField(max_length=320)


class StationEvent(models.Model):
    """An event that has reached the control centre. Its key makes a repeated one count once."""

    key = models.UUIDField(unique=True)
    brigade = models.ForeignKey(Brigade, models.CASCADE, related_name="+")
    at = models.DateTimeField(db_index=True)
    kind = models.CharField(max_length=20)
    signal = models.CharField(max_length=12, blank=True)
    source = models.CharField(max_length=10)
    text = models.TextField(blank=True)
    in_exercise = models.BooleanField(default=False)


class Nonce(models.Model):
    """Of a gateway's request, kept for as long as its timestamp would let a replay in."""

    value = models.CharField(primary_key=True, max_length=64)
    at = models.DateTimeField(db_index=True)
