from django import forms

from geo.geometry.fields import DrawnShapeField
from geo.geometry.shapes import AREAS
from inputs.fields import LineField


class AreaForm(forms.Form):
    shape = DrawnShapeField(AREAS)
    name = LineField(
        label="Ortsteil",
        max_length=100,
        help_text="Zuständig ist die Feuerwehr, bei der dieser Ortsteil eingetragen ist.",
    )
    municipality = LineField(max_length=120, required=False, widget=forms.HiddenInput)
