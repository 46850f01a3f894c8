"""The LFKdo's forms for people and their roles."""

import json
from collections.abc import Mapping
from typing import Any

from django import forms

from accounts.members.membership import DETAILS
from accounts.models import Grant, User
from accounts.permissions.scopes import SCOPE_FIELD, scope_choices, section_name
from accounts.roles import Role
from inputs.fields import LineField

UNCHOSEN = ("", "Bitte wählen")


class DetailsForm(forms.ModelForm):
    first_name = LineField(label="Vorname", max_length=100, required=False)
    last_name = LineField(
        label="Nachname",
        max_length=100,
        help_text="Für ein Feuerwehrhaus oder eine Wandanzeige: der Standort.",
    )

    class Meta:
        model = User
        fields = list(DETAILS)
        labels = DETAILS
        field_classes = {"rank": LineField}
        help_texts = {"email": "Für die Einladung, ein vergessenes Passwort und Nachrichten zu Formularen."}


class NewUserForm(DetailsForm):
    class Meta(DetailsForm.Meta):
        fields = [*DETAILS, "username"]
        help_texts = DetailsForm.Meta.help_texts | {"username": "Zum Anmelden, zum Beispiel anna.huber."}

    def clean_username(self) -> str:
        username = self.cleaned_data["username"].lower()
        if User.objects.filter(username__iexact=username).exists():
            raise forms.ValidationError(f"Den Benutzernamen „{username}“ gibt es schon.")
        return username


class GrantForm(forms.Form):
    """Only the scope that belongs to the chosen role counts; the stylesheet hides the others."""

    role = forms.ChoiceField(label="Rolle", choices=[UNCHOSEN, *Role.choices])
    brigade_id = forms.ChoiceField(label="Feuerwehr", required=False)
    section = forms.ChoiceField(label="Abschnitt", required=False)
    district = forms.ChoiceField(label="Bezirk", required=False)
    service = forms.ChoiceField(label="Sonderdienst", required=False)

    def __init__(self, data: Mapping[str, Any] | None = None) -> None:
        super().__init__(data)
        known = scope_choices()
        choices = {
            "brigade_id": known["brigade_id"],
            "section": [(json.dumps(pair), section_name(*pair)) for pair in known["section"]],
            "district": [(name, name) for name in known["district"]],
            "service": [(name, name) for name in known["service"]],
        }
        for name, options in choices.items():
            self.fields[name].choices = [UNCHOSEN, *options]  # type: ignore[attr-defined]
            if not options:
                self.fields[name].help_text = "Noch keine Auswahl: zuerst bei den Feuerwehren eintragen."

    def clean(self) -> None:
        field = SCOPE_FIELD.get(self.cleaned_data.get("role", ""))
        if field and self.cleaned_data.get(field) == "":
            self.add_error(field, "Bitte wählen, wofür die Rolle gilt.")

    def grant(self) -> Grant:
        grant = Grant(role=self.cleaned_data["role"])
        field = SCOPE_FIELD.get(grant.role)
        if field == "section":
            grant.district, grant.section = json.loads(self.cleaned_data[field])
        elif field == "brigade_id":
            grant.brigade_id = int(self.cleaned_data[field])
        elif field:
            setattr(grant, field, self.cleaned_data[field])
        return grant
