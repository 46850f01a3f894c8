from django.db import models

from alarmordnung.models.planned import PlanningData


class Brigade(PlanningData):
    name = models.CharField("Feuerwehr", max_length=100, unique=True)
    district = models.CharField("Bezirk", max_length=100)
    section = models.CharField("Abschnitt", max_length=100, blank=True)
    lat = models.FloatField("Breite")
    lon = models.FloatField("Länge")
    places = models.JSONField("Ortsteile", default=list, blank=True)
    district_base = models.BooleanField("Bezirksstützpunktfeuerwehr", default=False)
    services = models.JSONField("Sonderdienste", default=list, blank=True)
    has_pagers = models.BooleanField("Rufempfänger vorhanden", default=True)
    # Set for a brigade of a neighbouring state, which is alarmed by a phone call to this centre.
    control_centre = models.CharField("Fremde Leitstelle", max_length=100, blank=True)
    control_centre_phone = models.CharField("Telefon der Leitstelle", max_length=40, blank=True)
    # Brigades and vehicles are retired, never deleted: past incidents name them.
    retired = models.BooleanField("Aufgelöst", default=False)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Vehicle(PlanningData):
    brigade = models.ForeignKey(Brigade, models.PROTECT, related_name="vehicles")
    type = models.CharField("Taktische Bezeichnung", max_length=40)
    crew = models.PositiveSmallIntegerField("Besatzung", null=True, blank=True)
    equipment = models.JSONField("Geräte", default=dict, blank=True)
    position = models.PositiveSmallIntegerField(default=0)
    retired = models.BooleanField("Ausgeschieden", default=False)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.type


class Functionary(models.Model):
    """A person or office to call. They serve the narrowest scope that is filled, else the state."""

    role = models.CharField("Funktion", max_length=40)
    rank = models.CharField("Dienstgrad", max_length=20, blank=True)
    name = models.CharField("Name", max_length=100)
    phone = models.CharField("Telefon", max_length=40, blank=True)
    email = models.EmailField("E-Mail", blank=True)
    brigade = models.ForeignKey(
        Brigade, models.CASCADE, null=True, blank=True, related_name="functionaries", verbose_name="Feuerwehr"
    )
    district = models.CharField("Bezirk", max_length=100, blank=True)
    section = models.CharField("Abschnitt", max_length=100, blank=True)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["role"])]

    def __str__(self) -> str:
        return f"{self.rank} {self.name}".strip()
