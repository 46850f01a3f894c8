"""What all editors share: turning fields into content, and putting each finding beside its field."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django import forms

from alarmordnung.models import Brigade, FormVersion
from alarmordnung.orders.checks import Finding
from alarmordnung.orders.fleet import place_key
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.kinds import findings_in, with_content
from inputs.fields import LineField
from inputs.words import quoted, suggestion


class CheckedField(forms.BoundField):
    form: "Editor"

    @property
    def faults(self) -> list[str]:
        """While one types, a field that has not had its turn yet is no fault."""
        errors = self.errors.as_data()
        shown = [error for error in errors if not (self.form.typing and error.code == "required")]
        return [message for error in shown for message in error.messages]

    @property
    def hints(self) -> list[str]:
        return self.form.hints[self.name]


class Editor(forms.Form):
    """A subclass adds its fields, and says how they become content and where a finding belongs."""

    page: str
    bound_field_class = CheckedField
    use_required_attribute = False

    def __init__(self, version: FormVersion, book: RuleBook, data: Any = None, files: Any = None) -> None:
        super().__init__(data, files)
        self.version, self.book = version, book
        self.typing = False
        self.hints: dict[str | None, list[str]] = defaultdict(list)
        self.upload = b""
        self.add_fields(version.content)

    def add_fields(self, content: Mapping[str, Any]) -> None:
        raise NotImplementedError

    def content(self) -> dict[str, Any]:
        """From the fields that are valid so far."""
        raise NotImplementedError

    def field_at(self, path: tuple[str, ...]) -> str | None:
        raise NotImplementedError

    def findings(self) -> list[Finding]:
        return findings_in(with_content(self.version, self.content()), self.book)

    def clean(self) -> None:
        self.entered = dict(self.cleaned_data)
        for finding in self.findings():
            field = self.field_at(finding.path)
            if not finding.blocking:
                self.hints[field].append(finding.message if field else str(finding))
            elif field in self.fields:
                self.add_error(field, finding.message)
            else:
                self.add_error(None, str(finding))

    @property
    def general_hints(self) -> list[str]:
        return self.hints[None]

    @cached_property
    def brigades(self) -> dict[int, str]:
        return dict(Brigade.objects.filter(retired=False).values_list("pk", "name"))

    def brigade_field(self, label: str, chosen: int | None) -> "BrigadeField":
        name = self.brigades.get(chosen) or Brigade.objects.get(pk=chosen).name if chosen else ""
        return BrigadeField(label, self.brigades, name)


class BrigadeField(LineField):
    """Typed, with the page's list `brigades` to pick from: quicker than scrolling through 310 of them."""

    def __init__(self, label: str, brigades: Mapping[int, str], initial: str) -> None:
        widget = forms.TextInput({"list": "brigades", "placeholder": "Feuerwehr", "autocomplete": "off"})
        super().__init__(label=label, required=False, max_length=100, initial=initial, widget=widget)
        self.brigades = brigades

    def clean(self, value: Any) -> int | None:
        if not (name := super().clean(value)):
            return None
        found = [pk for pk, known in self.brigades.items() if known == name]
        found = found or [pk for pk, known in self.brigades.items() if place_key(known) == place_key(name)]
        if len(found) != 1:
            raise forms.ValidationError(
                f"Die Feuerwehr {quoted(name)} gibt es nicht{suggestion(name, self.brigades.values())}"
            )
        return found[0]


def filled(values: Mapping[str, Any]) -> dict[str, Any]:
    """Content holds no empty entries, so that equal forms have equal hashes."""
    return {key: value for key, value in values.items() if value not in (None, "", [], {})}
