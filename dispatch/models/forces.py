"""Who is in an incident, and with what."""

from django.db import models

from alarmordnung.models import Brigade, Vehicle
from dispatch.consequences.records import ENDING_LABELS, AlarmKind, Way
from dispatch.models.incident import Incident

ENDINGS = [(ending.value, label) for ending, label in ENDING_LABELS.items()]


class Deployment(models.Model):
    """One brigade in one incident."""

    class Via(models.TextChoices):
        RADIO = "radio", "per Funk"
        PHONE = "phone", "telefonisch"
        BUTTON = "button", "per Taster"
        CHAIN = "chain", "telefonisch erreicht"

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="deployments")
    brigade = models.ForeignKey(Brigade, models.PROTECT, related_name="deployments")
    signals = models.JSONField(default=list)
    # False while it was called only for a Sondereinsatzmittel, or only got a silent order.
    by_cell = models.BooleanField(default=False)
    queued = models.BooleanField(default=False)
    # The brigade's own time criterion when it was alarmed.
    column = models.CharField(max_length=10, blank=True)
    travel_s = models.PositiveIntegerField(default=0)
    alarmed_at = models.DateTimeField(db_index=True)
    realarmed_at = models.DateTimeField(null=True)
    reported_at = models.DateTimeField(null=True)
    reported_via = models.CharField(max_length=10, choices=Via, blank=True)
    released_at = models.DateTimeField(null=True)
    ending = models.CharField(max_length=10, choices=ENDINGS, blank=True)
    # "Kann nicht", said of the whole brigade.
    declined = models.BooleanField(default=False)
    # A corrected place has left it without a purpose.
    needless = models.BooleanField(default=False)
    # What its station was last sent, and what its crews on the road know: each a `Told`.
    told = models.JSONField(null=True)
    crews_told = models.JSONField(null=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["incident", "brigade"], name="brigade_once_an_incident")
        ]
        indexes = [
            models.Index(fields=["brigade"], condition=models.Q(released_at=None), name="deployed_now")
        ]


class Alarm(models.Model):
    """One thing asked of one brigade, with its own answer."""

    deployment = models.ForeignKey(Deployment, models.PROTECT, related_name="alarms")
    at = models.DateTimeField()
    signals = models.JSONField()
    kind = models.CharField(max_length=10, choices=[(k.value, k.value) for k in AlarmKind], default="signal")
    # How many silent brigades lie between the dispatcher's key and this alarm.
    depth = models.PositiveSmallIntegerField(default=0)
    # Of its first transmission; 0 if it has none, and empty until it is sent.
    sequence = models.BigIntegerField(null=True)
    answered_at = models.DateTimeField(null=True)
    # Its deadline has passed, or nobody was reached by phone.
    missed = models.BooleanField(default=False)
    # Taken back before it was answered. Nobody knows whether it arrived.
    void = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]


class Assignment(models.Model):
    """A vehicle at an incident. Until it is released, no other plan can count on it."""

    class State(models.TextChoices):
        ALARMED = "alarmed", "alarmiert"
        OUT = "out", "ausgerückt"
        ON_SCENE = "on_scene", "am Einsatzort"
        BACK = "back", "eingerückt"

    deployment = models.ForeignKey(Deployment, models.PROTECT, related_name="assignments")
    vehicle = models.ForeignKey(Vehicle, models.PROTECT, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.ALARMED)
    # Empty for a vehicle that went by itself.
    alarm = models.ForeignKey(Alarm, models.PROTECT, null=True, related_name="+", db_index=False)
    # The needs that it covers; see dispatch.incidents.json_columns.
    fills = models.JSONField(default=list)
    out_at = models.DateTimeField(null=True)
    on_scene_at = models.DateTimeField(null=True)
    released_at = models.DateTimeField(null=True)
    ending = models.CharField(max_length=10, choices=ENDINGS, blank=True)
    # As it was said on the radio: "1:8".
    crew = models.CharField(max_length=10, blank=True)
    # It left although it was reported out of service, so that report does not count against it.
    despite_outage = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["vehicle"], condition=models.Q(released_at=None), name="vehicle_at_one_incident"
            )
        ]


class Deadline(models.Model):
    """By when an alarmed brigade must have reported. A row, so that no crash can lose it."""

    class State(models.TextChoices):
        RUNNING = "running"
        ENDED = "ended"
        FIRED = "fired"

    deployment = models.ForeignKey(Deployment, models.PROTECT, related_name="deadlines")
    state = models.CharField(max_length=10, choices=State, default=State.RUNNING)
    started_at = models.DateTimeField()
    due_at = models.DateTimeField()
    fired_at = models.DateTimeField(null=True)
    late = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["deployment"], condition=models.Q(state="running"), name="one_running_deadline"
            )
        ]
        indexes = [models.Index(fields=["state", "due_at"])]


class Unreachable(models.Model):
    """A brigade that has ignored a re-alarm, until it is heard from."""

    brigade = models.OneToOneField(Brigade, models.CASCADE, primary_key=True, related_name="+")
    since = models.DateTimeField()


class Party(models.Model):
    """A service or person who is to know of an incident, and what they were last told."""

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="parties")
    role = models.CharField(max_length=300)
    # [{"role", "name", "phone"}], and for an SMS also "email".
    contacts = models.JSONField(default=list)
    # The brigade whose district or section they serve.
    brigade = models.ForeignKey(Brigade, models.PROTECT, null=True, related_name="+", db_index=False)
    way = models.CharField(max_length=10, choices=[(way.value, way.value) for way in Way])
    told = models.JSONField(null=True)

    class Meta:
        ordering = ["id"]

    @property
    def identity(self) -> tuple[bool, str, list[str]]:
        return self.way == Way.SMS, self.role, [person["name"] for person in self.contacts]
