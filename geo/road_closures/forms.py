from django import forms

from geo.geometry.fields import DrawnShapeField
from geo.geometry.shapes import AREAS, LINES
from inputs.fields import LineField


class ClosureForm(forms.Form):
    shape = DrawnShapeField((*LINES, *AREAS))
    reason = LineField(label="Grund", max_length=200, widget=forms.TextInput({"placeholder": "Baustelle"}))
    ends_at = forms.DateTimeField(
        label="Gesperrt bis",
        help_text="Etwa 24.12.2026 18:00. Danach gilt die Straße von selbst wieder als frei.",
        widget=forms.DateTimeInput(format="%d.%m.%Y %H:%M"),
    )
