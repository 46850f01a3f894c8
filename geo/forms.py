from django import forms

from geo.shapes import AREAS, LINES, DrawnShapeField
from inputs.fields import LineField


class ClosureForm(forms.Form):
    shape = DrawnShapeField((*LINES, *AREAS))
    reason = LineField(label="Grund", max_length=200, widget=forms.TextInput({"placeholder": "Baustelle"}))
    ends_at = forms.DateTimeField(
        label="Gesperrt bis",
        help_text="Etwa 24.12.2026 18:00. Danach gilt die Straße von selbst wieder als frei.",
        widget=forms.DateTimeInput(format="%d.%m.%Y %H:%M"),
    )


class AreaForm(forms.Form):
    shape = DrawnShapeField(AREAS)
    name = LineField(
        label="Ortsteil",
        max_length=100,
        help_text="Zuständig ist die Feuerwehr, bei der dieser Ortsteil eingetragen ist.",
    )
    municipality = LineField(max_length=120, required=False, widget=forms.HiddenInput)
