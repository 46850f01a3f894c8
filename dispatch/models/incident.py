from datetime import datetime

from django.db import models
from django.utils import timezone

from alarmordnung.models import Brigade, FormVersion, RuleBookText
from geo.geometry.values import Location


class Incident(models.Model):
    class State(models.TextChoices):
        OPEN = "open", "offen"
        CLOSED = "closed", "abgeschlossen"
        CANCELLED = "cancelled", "storniert"

    class Origin(models.TextChoices):
        CALL = "call", "Notruf"
        FIRE_ALARM = "fire_alarm", "Brandmeldeanlage"
        STATION = "station", "Auslösung vor Ort"
        OWN = "own", "Eigener Einsatz der Feuerwehr"

    class Outcome(models.TextChoices):
        DONE = "done", "Erledigt"
        FALSE_ALARM = "false_alarm", "Fehlalarm"
        DECEPTIVE = "deceptive", "Täuschungsalarm"
        MALICIOUS = "malicious", "Böswilliger Alarm"
        NOT_NEEDED = "not_needed", "Kein Eingreifen nötig"
        HANDED_OVER = "handed_over", "An andere Stelle übergeben"
        MERGED = "merged", "Zusammengeführt"

    state = models.CharField(max_length=10, choices=State, default=State.OPEN, db_index=True)
    origin = models.CharField(max_length=10, choices=Origin, default=Origin.CALL)
    exercise = models.BooleanField(default=False)
    # When the dispatcher began to type; unknown for calls that arrive by API.
    call_began_at = models.DateTimeField(null=True)
    opened_at = models.DateTimeField(default=timezone.now, db_index=True)
    closed_at = models.DateTimeField(null=True)
    outcome = models.CharField(max_length=15, choices=Outcome, blank=True)
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, related_name="+", db_index=False)

    rulebook = models.ForeignKey(RuleBookText, models.PROTECT)
    form_versions = models.ManyToManyField(FormVersion, related_name="+")
    level = models.CharField(max_length=30)
    kind = models.CharField(max_length=10)
    urgent = models.BooleanField()
    keyword = models.CharField(max_length=200, blank=True)
    persons_in_danger = models.BooleanField(default=False)
    floor = models.SmallIntegerField(null=True)
    building = models.BooleanField(default=False)
    # What the caller said beyond the keyword.
    words = models.TextField(blank=True)
    remarks = models.TextField(blank=True)

    location = models.JSONField()
    # Copied from the location, so that lists need not unpack it.
    label = models.TextField()
    lat = models.FloatField(default=0)
    lon = models.FloatField(default=0)
    vague = models.BooleanField(default=False)
    responsible = models.ForeignKey(Brigade, models.PROTECT, related_name="+")
    situation_report = models.TextField(blank=True)
    leader = models.CharField("Einsatzleiter", max_length=100, blank=True)

    # See dispatch.incidents.json_columns. Empty until an incident of release 1 has been taken up.
    needs = models.JSONField(null=True)
    # Their gaps in words, for the lists.
    missing = models.TextField(blank=True)
    # When it is to be reconciled even if nobody touches it.
    review_at = models.DateTimeField(null=True)

    class Meta:
        indexes = [
            models.Index(fields=["closed_at"], condition=~models.Q(remarks=""), name="remarks_to_blank"),
            models.Index(fields=["review_at"], condition=~models.Q(review_at=None), name="to_review"),
        ]

    def __str__(self) -> str:
        return f"Einsatz {self.pk}"

    @property
    def is_open(self) -> bool:
        return self.state == self.State.OPEN

    @property
    def came_to_nothing(self) -> bool:
        """Whoever is still on the way can turn back."""
        real = ("", self.Outcome.DONE, self.Outcome.HANDED_OVER, self.Outcome.MERGED)
        return self.state == self.State.CANCELLED or self.outcome not in real

    @property
    def called_at(self) -> datetime:
        return self.call_began_at or self.opened_at

    @property
    def scene(self) -> Location:
        return Location.from_json(self.location)

    @property
    def title(self) -> str:
        return f"ÜBUNG {self.keyword}".strip() if self.exercise else self.keyword

    @property
    def headline(self) -> str:
        """An incident that was alarmed by its level alone has no title."""
        return f"{self.level} {self.title}".rstrip() + f", {self.label}"


class Caller(models.Model):
    """One call about an incident. Callers' data stands here, not in the journal, so it can be blanked."""

    incident = models.ForeignKey(Incident, models.PROTECT, related_name="callers")
    at = models.DateTimeField(default=timezone.now)
    name = models.CharField(max_length=100, blank=True)
    phone = models.CharField(max_length=60, blank=True)
    note = models.TextField(blank=True)
    # As they were typed.
    where = models.TextField(blank=True)
    what = models.TextField(blank=True)
    blanked = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["at"], condition=models.Q(blanked=False), name="callers_to_blank")]

    @property
    def words(self) -> str:
        said = {"Wo": self.where, "Was": self.what, "Hinweis": self.note}
        return " · ".join(f"{question}: „{answer}“" for question, answer in said.items() if answer)


class JournalEntry(models.Model):
    """Append-only, by the database itself. Without an incident it concerns the whole control room."""

    class Kind(models.TextChoices):
        CALL = "call", "Notruf"
        PROPOSAL = "proposal", "Vorschlag"
        OVERRIDE = "override", "Abweichung"
        ALARM = "alarm", "Alarm"
        TRANSMISSION = "transmission", "Übertragung"
        REPORT = "report", "Meldung"
        DEADLINE = "deadline", "Frist"
        TASK = "task", "Aufgabe"
        STATE = "state", "Status"
        NOTE = "note", "Eintrag"

    incident = models.ForeignKey(Incident, models.PROTECT, null=True, related_name="journal", db_index=False)
    at = models.DateTimeField(default=timezone.now)
    actor = models.CharField(max_length=320)
    kind = models.CharField(max_length=15, choices=Kind)
    text = models.TextField()
    # The caller's words stay with the call, where they can be blanked.
    call = models.ForeignKey(Caller, models.PROTECT, null=True, related_name="+", db_index=False)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["incident", "id"], name="journal_in_order")]

    @property
    def whole_text(self) -> str:
        return "\n".join(filter(None, [self.text, self.call.words if self.call else ""]))


class RequestKey(models.Model):
    """A request that has been carried out. The same key again changes nothing and alarms nobody."""

    key = models.CharField(primary_key=True, max_length=300)
    incident = models.ForeignKey(Incident, models.PROTECT, related_name="+")
    # A digest of what the request said. With another, the same key is no repeat.
    digest = models.CharField(max_length=64, blank=True)
