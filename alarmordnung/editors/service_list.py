"""An alarm list: people in the order in which they are called, notes and attachments."""

from collections.abc import Mapping
from hashlib import sha256
from typing import Any

from django import forms

from alarmordnung.editors.base import Editor, filled
from alarmordnung.orders.checks import Finding
from inputs.fields import LineField, PhoneField, TextField
from inputs.words import tidy

PEOPLE = 40
MOST_FILES = 10
LARGEST_FILE_MB = 5
PARTS = {"name": "Name", "role": "Funktion", "phone": "Telefon"}


class ServiceListEditor(Editor):
    page = "alarmordnung/editors/service_list.html"

    def add_fields(self, content: Mapping[str, Any]) -> None:
        people, self.stored_files = content.get("people", []), content.get("attachments", [])
        self.places = range(max(PEOPLE, len(people) + 1))
        for place in self.places:
            self._add_person(place, people[place] if place < len(people) else {})
        self.fields["notes"] = TextField(
            "Hinweise zum Ablauf", required=False, max_length=4000, initial=content.get("notes")
        )
        self.fields["remove"] = forms.MultipleChoiceField(
            label="Anhänge entfernen",
            required=False,
            choices=[(file["sha256"], file["name"]) for file in self.stored_files],
            widget=forms.CheckboxSelectMultiple,
        )
        self.fields["file"] = forms.FileField(
            label="Anhang hinzufügen",
            required=False,
            max_length=120,
            help_text=f"Etwa ein Ablaufschema. Höchstens {MOST_FILES} Dateien zu je {LARGEST_FILE_MB} MB.",
        )

    def _add_person(self, place: int, person: Mapping[str, str]) -> None:
        for part, title in PARTS.items():
            field = (PhoneField if part == "phone" else LineField)(
                label=f"{place + 1}. {title}", required=False, max_length=100, initial=person.get(part)
            )
            field.widget.attrs |= {"placeholder": title, "autocomplete": "off"}
            self.fields[f"{part}-{place}"] = field

    def clean_file(self) -> dict[str, Any] | None:
        if not (file := self.cleaned_data["file"]):
            return None
        if file.size > LARGEST_FILE_MB * 2**20:
            raise forms.ValidationError(f"„{file.name}“ ist größer als {LARGEST_FILE_MB} MB.")
        if len(self.stored_files) - len(self.cleaned_data.get("remove", [])) >= MOST_FILES:
            raise forms.ValidationError(f"Eine Alarmliste hat höchstens {MOST_FILES} Anhänge.")
        self.upload = file.read()
        return {"name": tidy(file.name), "sha256": sha256(self.upload).hexdigest(), "size": file.size}

    def clean(self) -> None:
        for place in self.places:
            if any(self[f"{part}-{place}"].data for part in PARTS):
                for name in (f"name-{place}", f"phone-{place}"):
                    if self.cleaned_data.get(name) == "":
                        self.add_error(name, forms.ValidationError("Bitte ausfüllen.", "required"))
        super().clean()
        if self.errors and self.upload:
            self.hints["file"].append("Bitte wählen Sie die Datei noch einmal aus.")

    def content(self) -> dict[str, Any]:
        people = [filled({part: self.entered.get(f"{part}-{n}") for part in PARTS}) for n in self.places]
        kept = [file for file in self.stored_files if file["sha256"] not in self.entered.get("remove", [])]
        # A file of the same name is the newer edition of it.
        files = {file["name"]: file for file in (*kept, self.entered.get("file")) if file}
        complete = [person for person in people if {"name", "phone"} <= person.keys()]
        return filled(
            {"people": complete, "notes": self.entered.get("notes"), "attachments": list(files.values())}
        )

    def findings(self) -> list[Finding]:
        """The file that comes with this request is stored only with the draft."""
        arriving = ("attachments", (self.entered.get("file") or {}).get("name"))
        return [finding for finding in super().findings() if finding.path != arriving]

    def field_at(self, path: tuple[str, ...]) -> str | None:
        named = [f"phone-{n}" for n in self.places if self.entered.get(f"name-{n}") == path[-1]]
        return named[-1] if named else None

    def rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{part}-{place}"] for part in PARTS] for place in self.places]
