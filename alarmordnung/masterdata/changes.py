"""Saving and deleting master data, with what changed in the audit log."""

from typing import Any

from django import forms
from django.db import IntegrityError, models, transaction

from accounts.audit_log import audit
from inputs.refusal import Refusal
from inputs.words import spelled_out
from live.push import CONSOLE, announce


def save_record(actor: object, noun: str, form: forms.ModelForm, subject: str = "") -> Any:
    """`subject` goes before the record's name in the log: a vehicle's brigade."""
    verb = "geändert" if form.instance.pk else "angelegt"
    try:
        with transaction.atomic():
            record = form.save()
            if changes := "\n".join(_change(form[name]) for name in form.changed_data):
                audit.record(actor, f"{noun} {verb}", f"{subject} {record}".strip(), changes)
            announce(CONSOLE)
    except IntegrityError:
        raise Refusal("Diesen Eintrag hat soeben jemand anderer angelegt.") from None
    return record


@transaction.atomic
def delete_record(actor: object, noun: str, record: models.Model) -> None:
    audit.record(actor, f"{noun} entfernt", record)
    record.delete()
    announce(CONSOLE)


def _change(field: forms.BoundField) -> str:
    before, after = field.initial, field.form.cleaned_data[field.name]
    if isinstance(field.field, forms.ModelChoiceField) and before:
        before = field.field.to_python(before)
    return f"{field.label}: {spelled_out(before)} → {spelled_out(after)}"
