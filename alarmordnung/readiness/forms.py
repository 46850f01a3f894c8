from typing import Any

from django import forms
from django.utils import timezone

from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import Brigade, Period, Vehicle
from alarmordnung.readiness.reports import not_over
from inputs.fields import LineField, MomentField


class ReportForm(forms.Form):
    until = MomentField(label="Bis", required=False, help_text="Leer: bis auf Widerruf.")
    note = LineField(label="Grund", required=False, max_length=200)
    source = LineField(label="Gemeldet von", max_length=100, help_text="Wer von der Feuerwehr, und wie.")

    def __init__(self, brigade: Brigade, *, by_brigade: bool, **options: Any) -> None:
        super().__init__(**options)
        self.brigade = brigade
        if by_brigade:
            del self.fields["source"]

    def clean_until(self) -> Any:
        until = self.cleaned_data["until"]
        if until and until <= (self.cleaned_data.get("since") or timezone.now()):
            raise forms.ValidationError("Das Ende muss nach dem Beginn liegen.")
        return until


class OutageForm(ReportForm):
    title = "Ausfall melden"
    explanation = "Gilt sofort. Der Alarmvorschlag sucht dann das nächste einsatzbereite Einsatzmittel."

    count = forms.IntegerField(
        label="Anzahl", min_value=1, max_value=99, initial=1, required=False, help_text="Nur bei Geräten."
    )

    def __init__(self, brigade: Brigade, **options: Any) -> None:
        super().__init__(brigade, **options)
        names = active_rulebook().equipment
        self.things: dict[str, tuple[Vehicle, str]] = {}
        choices = []
        for vehicle in brigade.vehicles.filter(retired=False):
            for equipment in ("", *(name for name, count in vehicle.equipment.items() if count)):
                key = f"{vehicle.pk}:{equipment}"
                self.things[key] = vehicle, equipment
                choices.append((key, f"{vehicle}: {names.get(equipment, equipment) or 'ganzes Fahrzeug'}"))
        self.fields["what"] = forms.ChoiceField(label="Nicht einsatzbereit", choices=choices)
        self.order_fields(["what", "count"])
        if chosen := self.things.get(self.initial.get("what", "")):
            # A new report replaces the standing one, so adding an end must not lose its count or reason.
            standing = chosen[0].outages.filter(not_over(), equipment=chosen[1])
            self.initial.update(standing.values("count", "until", "note").first() or {})

    def clean_count(self) -> int:
        vehicle, equipment = self.things.get(self.cleaned_data.get("what", ""), (None, ""))
        count = self.cleaned_data["count"] or 1
        if vehicle and equipment and count > vehicle.equipment[equipment]:
            raise forms.ValidationError(f"{vehicle} führt davon nur {vehicle.equipment[equipment]} mit.")
        return count if equipment else 1


class PeriodForm(ReportForm):
    title = "Zeitraum melden"
    explanation = (
        "Gilt ohne Genehmigung. Das Abmelden einer Feuerwehr ist aus gesetzlichen Gründen nicht möglich: "
        "Im eigenen Ort wird sie immer alarmiert."
    )
    field_order = ["kind", "since"]

    kind = forms.ChoiceField(
        label="Art",
        initial=Period.Kind.SECOND_BRIGADE,
        widget=forms.RadioSelect,
        choices=[
            (Period.Kind.SECOND_BRIGADE, "2. FW: Eine zweite Feuerwehr wird sofort mitalarmiert"),
            (Period.Kind.REDUCED, "Vermindert einsatzbereit: Die Feuerwehr zählt nicht als einsatzbereit"),
        ],
    )
    since = MomentField(label="Von", required=False, help_text="Leer: ab sofort.")

    def __init__(self, brigade: Brigade, **options: Any) -> None:
        super().__init__(brigade, **options)
        self.fields["until"].help_text = "Leer: bis auf Widerruf (nicht bei „2. FW“)."

    def clean_until(self) -> Any:
        until = super().clean_until()
        if not until and self.cleaned_data.get("kind") == Period.Kind.SECOND_BRIGADE:
            raise forms.ValidationError("Die Option „2. FW“ wird für einen bestimmten Zeitraum hinterlegt.")
        return until
