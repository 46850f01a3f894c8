"""Who is in an incident, and with what."""

from django.db import models

from alarmordnung.models import Brigade, Vehicle
from dispatch.models.incident import Incident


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

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["incident", "brigade"], name="brigade_once_an_incident")
        ]
        indexes = [
            models.Index(fields=["brigade"], condition=models.Q(released_at=None), name="deployed_now")
        ]


class Alarm(models.Model):
    """One alarm of one brigade: the first, one for a higher level, or the re-alarm."""

    deployment = models.ForeignKey(Deployment, models.PROTECT, related_name="alarms")
    at = models.DateTimeField()
    signals = models.JSONField()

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
    # What the plan counts on it for; see dispatch.incidents.standing.
    fills = models.JSONField(default=list)
    out_at = models.DateTimeField(null=True)
    on_scene_at = models.DateTimeField(null=True)
    released_at = models.DateTimeField(null=True)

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
