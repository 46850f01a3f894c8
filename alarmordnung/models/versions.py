import json
from hashlib import sha256

from django.conf import settings
from django.db import models
from django.db.models.functions import Coalesce
from django.urls import reverse

from accounts.roles import Role
from alarmordnung.models.brigades import Brigade
from alarmordnung.models.planned import PlanningData


class FormVersion(PlanningData):
    """One version of one form. A form is a kind for a brigade, a section, a district, a service or the state.

    Of a form's approved versions whose `valid_from` has come, the one that was approved last is in force.
    Once `signed_at` is set, the database refuses any change but the step out of the state "signed".
    """

    class Kind(models.TextChoices):
        ORDER = "order", "Alarmierungsordnung"
        SPECIAL_RESOURCES = "special_resources", "Sondereinsatzmittel"
        SPECIAL_ORDERS = "special_orders", "Sonderalarmierungsordnung"
        DISTRICT_NOTICES = "district_notices", "Verständigung Bezirksfunktionäre"
        SERVICE_LIST = "service_list", "Alarmliste"

    class State(models.TextChoices):
        DRAFT = "draft", "Entwurf"
        SIGNED = "signed", "Unterschrieben"
        RETURNED = "returned", "Zurückgewiesen"
        APPROVED = "approved", "Genehmigt"
        WITHDRAWN = "withdrawn", "Zurückgezogen"
        DISCARDED = "discarded", "Verworfen"

    kind = models.CharField(max_length=20, choices=Kind)
    brigade = models.ForeignKey(Brigade, models.PROTECT, null=True, blank=True, related_name="form_versions")
    district = models.CharField(max_length=100, blank=True)
    section = models.CharField(max_length=100, blank=True)
    service = models.CharField(max_length=100, blank=True)
    number = models.PositiveIntegerField()
    content = models.JSONField()
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    imported = models.BooleanField(default=False)
    valid_from = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    edited_by = models.CharField(max_length=320, blank=True)
    # The signature. Name and rank are copies: they stay what they were on that day.
    signed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    signer_name = models.CharField(max_length=320, blank=True)
    signer_rank = models.CharField(max_length=20, blank=True)
    signer_role = models.CharField(max_length=20, choices=Role, blank=True)
    signed_at = models.DateTimeField(null=True, blank=True)
    signed_sha256 = models.CharField(max_length=64, blank=True)
    wished_start = models.DateField(null=True, blank=True)
    approved_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "kind",
                Coalesce("brigade", 0, output_field=models.BigIntegerField()),
                "district",
                "section",
                "service",
                condition=models.Q(state__in=["draft", "signed"]),
                name="one_open_version_a_form",
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.subject}, Fassung {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("alarmordnung:version", args=[self.pk])

    def concerns_planner(self) -> bool:
        return self.state == self.State.APPROVED

    @property
    def is_open(self) -> bool:
        return self.state in (self.State.DRAFT, self.State.SIGNED)

    @property
    def sha256(self) -> str:
        """Of the content as JSON in UTF-8, with sorted keys and no spaces."""
        canonical = json.dumps(self.content, sort_keys=True, ensure_ascii=False, separators=(",", ":"))
        return sha256(canonical.encode()).hexdigest()

    @property
    def subject(self) -> str:
        if self.brigade:
            return self.brigade.name
        if self.section:
            return f"Abschnitt {self.section} ({self.district})"
        return f"Bezirk {self.district}" if self.district else self.service or "Land"

    @property
    def form_key(self) -> tuple[str, int | None, str, str, str]:
        """The same for all versions of one form."""
        return self.kind, self.brigade_id, self.district, self.section, self.service


class Decision(models.Model):
    """One approver's yes or no to a signed version. The table is append-only."""

    version = models.ForeignKey(FormVersion, models.PROTECT, related_name="decisions")
    step = models.CharField(max_length=20, choices=Role)
    approved = models.BooleanField()
    reason = models.TextField(blank=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    name = models.CharField(max_length=350)
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["version", "step"], name="one_decision_a_step")]
