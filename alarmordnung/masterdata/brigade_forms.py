from collections.abc import Iterator
from copy import copy
from typing import Any

from django import forms
from django.utils import timezone

from alarmordnung.approval.timeline import waiting_for_their_date
from alarmordnung.imports.map_checks import MapChecks
from alarmordnung.imports.names import Names
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.in_effect.versions import versions_in_force
from alarmordnung.models import Brigade, FormVersion, Vehicle
from alarmordnung.orders.checks import NO_PAGERS
from alarmordnung.orders.fleet import place_key
from alarmordnung.sheets.identity import Kind, Sheet
from alarmordnung.sheets.kinds import findings_in
from geo.geometry.values import Point
from inputs.feedback import faults_beside
from inputs.fields import LineField, LinesField, NumberField, PhoneField
from inputs.words import quoted


class BrigadeForm(forms.ModelForm):
    lat = NumberField(label="Feuerwehrhaus: Breite", min_value=-90, max_value=90, help_text="z. B. 47,8456")
    lon = NumberField(label="Feuerwehrhaus: Länge", min_value=-180, max_value=180, help_text="z. B. 16,5233")
    places = LinesField("Zuständig für", "Ortsteile oder Gemeinden, einer je Zeile.", rows=3)

    class Meta:
        model = Brigade
        fields = [
            *("name", "district", "section", "lat", "lon", "places", "has_pagers", "district_base"),
            *("services", "control_centre", "control_centre_phone", "retired"),
        ]
        field_classes = {
            **dict.fromkeys(("name", "district", "section", "control_centre"), LineField),
            "control_centre_phone": PhoneField,
        }
        widgets = {"district": forms.TextInput({"list": "districts"})}
        help_texts = {
            "control_centre": "Nur für eine Feuerwehr eines Nachbarlandes. Sie wird telefonisch angefordert.",
            "retired": "Eine aufgelöste Feuerwehr wird nie mehr vorgeschlagen; ihre Einsätze bleiben.",
        }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        services = dict.fromkeys([*active_rulebook().services, *self.instance.services])
        self.fields["services"] = forms.MultipleChoiceField(
            label="Sonderdienste",
            required=False,
            choices=[(name, name) for name in services],
            widget=forms.CheckboxSelectMultiple,
        )
        if not services:
            del self.fields["services"]
        if not self.instance.pk:
            del self.fields["retired"]

    def clean_name(self) -> str:
        name = self.cleaned_data["name"]
        others = Brigade.objects.exclude(pk=self.instance.pk).values_list("name", flat=True)
        if "name" in self.changed_data and (alike := [o for o in others if place_key(o) == place_key(name)]):
            raise forms.ValidationError(f"Die Feuerwehr {quoted(alike[0])} gibt es schon.")
        return name

    def clean_district(self) -> str:
        """Spelt differently, it would be a district of its own, with no Stützpunkt and no BFKdt to tell."""
        others = Brigade.objects.filter(retired=False).exclude(pk=self.instance.pk)
        typed = self.cleaned_data["district"]
        return Names("", others.values_list("district", flat=True)).find(typed) or typed

    def clean_places(self) -> list[str]:
        return list(dict.fromkeys(self.cleaned_data["places"]))

    def clean_has_pagers(self) -> bool:
        """The planner follows the approved forms, so their silent alarms would reach nobody."""
        has_pagers = self.cleaned_data["has_pagers"]
        if self.instance.pk and self.instance.has_pagers and not has_pagers:
            for version in _forms_that_need_pagers(self.instance):
                self.add_error("has_pagers", f"Die genehmigte {version} sieht noch Stille Alarme vor.")
        return has_pagers

    def clean(self) -> None:
        super().clean()
        entered = self.cleaned_data
        if entered.get("control_centre") and entered.get("control_centre_phone") == "":
            self.add_error("control_centre_phone", "Ohne Nummer kann die Leitstelle nicht angerufen werden.")
        if entered.get("control_centre_phone") and entered.get("control_centre") == "":
            self.add_error("control_centre", "Zu welcher Leitstelle gehört die Nummer?")
        if entered.get("retired") and entered.get("places"):
            self.add_error("places", "Übertragen Sie diese Orte zuerst einer anderen Feuerwehr.")
        self._check_against_map()

    def _check_against_map(self) -> None:
        """As the import does: a misspelt place would leave its addresses without a responsible brigade."""
        entered, the_map = self.cleaned_data, MapChecks()
        if "lat" in entered and "lon" in entered:
            with faults_beside(self, "lat"):
                the_map.holds(Point(entered["lat"], entered["lon"]))
        if the_map.places and not entered.get("control_centre"):
            for place in entered.get("places", []):
                known = the_map.places.find(place)
                if place in self.instance.places or (known and place_key(known) == place_key(place)):
                    continue
                hint = f"Bitte als {quoted(known)} eintragen" if known else the_map.places.complaint(place)
                self.add_error("places", hint)


def _forms_that_need_pagers(brigade: Brigade) -> Iterator[FormVersion]:
    """Of those in force, and those that wait for their date."""
    book, without_pagers = active_rulebook(), copy(brigade)
    without_pagers.has_pagers = False
    for kind in (Kind.ORDER, Kind.SPECIAL_RESOURCES):
        sheet = Sheet(kind, brigade.pk)
        for version in (*versions_in_force(timezone.now(), **sheet.columns), *waiting_for_their_date(sheet)):
            version.brigade = without_pagers
            if any(finding.message == NO_PAGERS for finding in findings_in(version, book)):
                yield version


class VehicleForm(forms.ModelForm):
    crew = forms.IntegerField(
        label="Besatzung", required=False, min_value=0, max_value=99, help_text="Leer: wie beim Typ üblich."
    )

    class Meta:
        model = Vehicle
        fields = ["type", "crew", "retired"]
        field_classes = {"type": LineField}
        help_texts = {"type": "z. B. TLFA 2000, KLF, DLK 23-12"}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        carried = self.instance.equipment
        self.equipment = {key: key for key in carried} | active_rulebook().equipment
        retired = self.fields.pop("retired")
        for key, label in self.equipment.items():
            self.fields[f"equipment-{key}"] = forms.IntegerField(
                label=f"{label} (Anzahl)", required=False, min_value=0, max_value=99, initial=carried.get(key)
            )
        if self.instance.pk:
            self.fields["retired"] = retired

    def save(self, commit: bool = True) -> Vehicle:
        counts = {key: self.cleaned_data[f"equipment-{key}"] for key in self.equipment}
        self.instance.equipment = {key: count for key, count in counts.items() if count}
        return super().save(commit)
