from uuid import uuid4

from django.db import models
from django.utils import timezone

from accounts.models import Mail
from alarmordnung.models import Brigade
from sirens.models.occasions import CivilWarning, SaturdayTest


class Webhook(models.Model):
    name = models.CharField(max_length=100, unique=True)
    url = models.CharField(max_length=500)
    secret = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.name


class Transmission(models.Model):
    """One thing to get to one receiver. Every try carries the same key."""

    class Channel(models.TextChoices):
        RADIO = "radio", "Funk"
        SMS = "sms", "SMS"
        MAIL = "mail", "E-Mail"
        WEBHOOK = "webhook", "Webhook"

    class Purpose(models.IntegerChoices):
        """The most urgent first."""

        ALARM = 1, "Alarm"
        ORDER = 2, "Einsatzauftrag"
        WITHDRAWAL = 3, "Rücknahme"
        CIVIL_WARNING = 4, "Zivilschutz"
        NOTICE = 5, "Verständigung"
        TEST = 6, "Probe"
        EVENT = 7, "Ereignis"

    class State(models.TextChoices):
        WAITING = "waiting"
        CONFIRMED = "confirmed"
        SIMULATED = "simulated"
        FAILED = "failed"
        LEFT_OUT = "left_out"
        WITHDRAWN = "withdrawn"

    key = models.UUIDField(default=uuid4, unique=True)
    channel = models.CharField(max_length=10, choices=Channel)
    purpose = models.PositiveSmallIntegerField(choices=Purpose)
    incident_id = models.BigIntegerField(null=True, db_index=True)
    saturday_test = models.ForeignKey(SaturdayTest, models.CASCADE, null=True, related_name="transmissions")
    civil_warning = models.ForeignKey(CivilWarning, models.CASCADE, null=True, related_name="transmissions")

    brigade = models.ForeignKey(Brigade, models.PROTECT, null=True, related_name="+")
    webhook = models.ForeignKey(Webhook, models.SET_NULL, null=True, related_name="transmissions")
    mail = models.ForeignKey(Mail, models.SET_NULL, null=True, related_name="+")
    recipient_name = models.TextField(blank=True)
    address = models.TextField(blank=True)

    signal = models.CharField(max_length=12, blank=True)
    text = models.TextField(blank=True)
    # What else the transport needs.
    details = models.JSONField(default=dict)

    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    created_at = models.DateTimeField(default=timezone.now)
    # The next try. A sender claims the row by moving this ahead, and keeps doing so while it lives.
    due_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField(null=True)
    settled_at = models.DateTimeField(null=True)
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
    # Its trouble has been passed up, which happens once.
    alerted = models.BooleanField(default=False)
    fell_back = models.BooleanField(default=False)
    # Its incident is over for this receiver, whatever became of the transmission.
    recalled = models.BooleanField(default=False)

    class Meta:
        indexes = [
            models.Index(fields=["state", "channel", "due_at"]),
            models.Index(fields=["channel", "id"]),
        ]
