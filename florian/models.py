from pathlib import Path
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.utils import timezone


class ImportJob(models.Model):
    """An uploaded file on its way through preview and import, each of which is a process of its own."""

    class State(models.TextChoices):
        CHECKING = "checking", "wird geprüft"
        PREVIEWED = "previewed", "wartet auf Bestätigung"
        IMPORTING = "importing", "wird importiert"
        DONE = "done", "importiert"
        REFUSED = "refused", "abgewiesen"
        FAILED = "failed", "fehlgeschlagen"
        DISCARDED = "discarded", "verworfen"

    WORKING = (State.CHECKING, State.IMPORTING)
    OPEN = (*WORKING, State.PREVIEWED)

    id = models.UUIDField(primary_key=True, default=uuid4)
    kind = models.CharField(max_length=30)
    file_name = models.CharField(max_length=255)
    options = models.JSONField(default=dict)
    actor = models.CharField(max_length=320)
    state = models.CharField(max_length=10, choices=State, default=State.CHECKING)
    step = models.CharField(max_length=200, blank=True)
    share = models.FloatField(default=0)
    # The fields of an ImportReport.
    report = models.JSONField(default=dict)
    message = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    alive_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.file_name

    @property
    def path(self) -> Path:
        return settings.HOME / "uploads" / str(self.id) / self.file_name

    @property
    def message_lines(self) -> list[str]:
        """Without the file's name, which the page shows once."""
        return [line.removeprefix(f"{self.file_name}: ") for line in self.message.splitlines()]

    @property
    def is_working(self) -> bool:
        return self.state in self.WORKING
