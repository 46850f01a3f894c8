"""The control room's own state."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from alarmordnung.models import Brigade
from dispatch.models.incident import Incident


class Task(models.Model):
    """Something that needs the dispatcher."""

    class Kind(models.TextChoices):
        WAITING_CALL = "waiting_call"
        SILENT = "silent"
        UNCONFIRMED = "unconfirmed"
        PHONE_CHAIN = "phone_chain"
        CONTROL_CENTRE = "control_centre"
        MISSING = "missing"
        ALARM_PERSON = "alarm_person"
        NOTIFY = "notify"
        FAULT = "fault"
        CHECK = "check"
        BY_RADIO = "by_radio"
        CORRECTION = "correction"
        NEEDLESS = "needless"
        RECALL = "recall"
        TURNOUT = "turnout"
        FURTHER_CALL = "further_call"
        SAME_INCIDENT = "same_incident"
        REMINDER = "reminder"

    class Urgency(models.IntegerChoices):
        ROUTINE = 0
        SOON = 1
        URGENT = 2

    kind = models.CharField(max_length=20, choices=Kind)
    urgency = models.PositiveSmallIntegerField(choices=Urgency)
    # Orders the tasks of one urgency: a `Cost`.
    cost = models.PositiveSmallIntegerField(default=0)
    text = models.TextField()
    incident = models.ForeignKey(Incident, models.PROTECT, null=True, related_name="tasks")
    brigade = models.ForeignKey(Brigade, models.PROTECT, null=True, related_name="+")
    # Tells apart open tasks that agree in all of the above: a role, a transmission, a waiting call.
    subject = models.CharField(max_length=300, blank=True)
    # Of a task that follows from its incident's state: which duty it is. Emptied when that lapses.
    matter = models.CharField(max_length=100, blank=True)
    # [{"role", "name", "phone"}]; a phone chain is at `position` in it.
    contacts = models.JSONField(default=list)
    position = models.PositiveSmallIntegerField(default=0)
    # A waiting call's fields as the console posts them. Emptied when done, since they name the caller.
    draft = models.JSONField(default=dict)
    created_at = models.DateTimeField(default=timezone.now)
    urgent_at = models.DateTimeField(null=True)
    done_at = models.DateTimeField(null=True, db_index=True)
    done_by = models.CharField(max_length=320, blank=True)

    class Meta:
        ordering = ["-urgency", "-cost", "id"]

    @property
    def current_contact(self) -> dict[str, str] | None:
        return self.contacts[self.position] if self.position < len(self.contacts) else None


class Starklast(models.Model):
    """Starklast is on in this district or, with none, in the whole state."""

    district = models.CharField(max_length=100, blank=True, unique=True)
    since = models.DateTimeField(default=timezone.now)


class Desk(models.Model):
    """What one dispatcher is working on, for the others to see."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True)
    incident = models.ForeignKey(Incident, models.SET_NULL, null=True, related_name="+")
    # The scene of the call being typed.
    location = models.JSONField(null=True)
    at = models.DateTimeField()


class FireAlarmSystem(models.Model):
    """An object whose Brandmeldeanlage reports by API. Its token's subject is this row's id."""

    name = models.CharField("Objekt", max_length=100)
    location = models.JSONField()
    keyword = models.CharField("Stichwort", max_length=80)
    notes = models.CharField("Hinweise", max_length=300, blank=True)
    retired = models.BooleanField(default=False)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class FireAlarmMessage(models.Model):
    """Every new message, so that a repeat opens no second call, whatever came between."""

    system = models.ForeignKey(FireAlarmSystem, models.PROTECT, related_name="messages")
    message_id = models.CharField(max_length=100)
    # Null: unknown, since release 1 kept none. An empty text is a text.
    text = models.TextField(null=True)
    at = models.DateTimeField(default=timezone.now)
    task = models.ForeignKey(Task, models.PROTECT, related_name="+")

    class Meta:
        indexes = [models.Index(fields=["system", "message_id"], name="fire_alarm_message_by_id")]
