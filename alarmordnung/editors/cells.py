"""A cell of a grid. It is a button, which static/js/signal-grid.js fills from a picker."""

from typing import Any

from django import forms

from alarmordnung.rulebooks.signals import Cell
from inputs.feedback import as_field_error


class CellField(forms.CharField):
    def __init__(self, label: str, initial: str, offers: list[str], prescribed: str = "") -> None:
        """`offers` are the picker's choices. A `prescribed` signal holds whatever else is chosen."""
        super().__init__(
            label=label, required=False, max_length=60, initial=initial, widget=forms.HiddenInput
        )
        self.offers = " ".join(offers)
        self.prescribed = prescribed

    def clean(self, value: Any) -> str:
        with as_field_error():
            return str(Cell.parse(super().clean(value)))
