from django.db import models

from alarmordnung.models.planned import PlanningData
from alarmordnung.rulebooks.rulebook import Keyword, Need


class RuleBookChoice(PlanningData):
    """The newest row holds. Without a text of its own it means the shipped book of that id."""

    rulebook_id = models.CharField(max_length=60)
    own_text = models.TextField(blank=True)


class RuleBookText(models.Model):
    sha256 = models.CharField(primary_key=True, max_length=64)
    text = models.TextField()


class CatalogueKeyword(PlanningData):
    """The LFKdo's own catalogue. As soon as it has one row, it replaces the rule book's."""

    rulebook_id = models.CharField(max_length=60)
    name = models.CharField("Stichwort", max_length=80)
    level = models.CharField("Alarmstufe", max_length=30, blank=True)
    words = models.JSONField("Worte der Anrufer", default=list, blank=True)
    persons_in_danger = models.BooleanField("Personen in Gefahr", default=False)
    level_with_persons = models.CharField("Alarmstufe mit Personen in Gefahr", max_length=30, blank=True)
    building = models.BooleanField("Gebäudebrand", default=False)
    adds = models.JSONField("Zusätzliche Einsatzmittel", default=list, blank=True)
    notify = models.JSONField("Zu verständigen", default=list, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["rulebook_id", "name"], name="one_keyword_a_name")]

    def __str__(self) -> str:
        return self.name

    def as_keyword(self) -> Keyword:
        return Keyword(
            name=self.name,
            level=self.level,
            words=tuple(self.words),
            persons_in_danger=self.persons_in_danger,
            level_with_persons=self.level_with_persons,
            building=self.building,
            adds=tuple(Need(**need) for need in self.adds),
            notify=tuple(self.notify),
        )


class Holiday(PlanningData):
    """A day that counts as a holiday beside the statutory ones."""

    day = models.DateField("Tag", unique=True)
    name = models.CharField("Bezeichnung", max_length=100)

    class Meta:
        ordering = ["day"]

    def __str__(self) -> str:
        return f"{self.day:%d.%m.%Y} {self.name}"
