from django.db import models

from alarmordnung.models.brigades import Brigade
from alarmordnung.models.planned import PlanningData


class FormVersion(PlanningData):
    """One version of one form. A form is a kind for a brigade, a section, a district, a service or the state.

    Of a form's approved versions, the one with the latest `valid_from` that has come is in force.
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

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.subject}, Fassung {self.number}"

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
