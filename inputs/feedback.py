"""Showing a refusal on a page: beside a field, or as a message above the page."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.http import HttpRequest

from inputs.refusal import Refusal


@contextmanager
def as_field_error() -> Iterator[None]:
    """For use while a field is being cleaned."""
    try:
        yield
    except Refusal as refusal:
        raise forms.ValidationError(str(refusal)) from None


@contextmanager
def faults_beside(form: forms.BaseForm, field: str | None) -> Iterator[None]:
    """A fault ends the block and becomes an error of that field, or with None of the whole form."""
    try:
        with as_field_error():
            yield
    except forms.ValidationError as error:
        form.add_error(field, error)


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """A refusal ends the block, and the next page shows it."""
    try:
        yield
    except Refusal as refusal:
        messages.error(request, str(refusal))
