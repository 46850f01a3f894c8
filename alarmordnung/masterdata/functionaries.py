from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.functionaries.contacts import roles_of
from alarmordnung.imports.vocabulary import Vocabulary
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.masterdata.changes import delete_record, save_record
from alarmordnung.masterdata.scopes import scope_choices
from alarmordnung.models import Functionary
from inputs.fields import LineField, PhoneField
from inputs.listing import holds_all, page_of
from inputs.words import quoted, suggestion

PER_PAGE = 100


class FunctionaryForm(forms.ModelForm):
    class Meta:
        model = Functionary
        fields = ["role", "rank", "name", "phone", "email", "brigade", "district", "section"]
        field_classes = {
            **dict.fromkeys(("role", "rank", "name", "district", "section"), LineField),
            "phone": PhoneField,
        }
        widgets = {
            "role": forms.TextInput({"list": "roles"}),
            "district": forms.TextInput({"list": "districts"}),
        }
        help_texts = {
            "section": "Feuerwehr, Bezirk oder Bezirk mit Abschnitt. Alle drei leer: das ganze Land."
        }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.book, self.scopes = active_rulebook(), scope_choices()
        self.roles = roles_of(self.book)

    def clean_role(self) -> str:
        """The rule book calls for a BGM, so a "Bürgermeister" stored as typed would never be called."""
        typed = self.cleaned_data["role"]
        return Vocabulary(self.book).roles.find(typed) or typed

    def clean(self) -> None:
        super().clean()
        district, section = self.cleaned_data.get("district"), self.cleaned_data.get("section")
        districts = self.scopes["district"]
        if self.cleaned_data.get("brigade") and (district or section):
            self.add_error("brigade", "Bitte entweder eine Feuerwehr oder einen Bezirk angeben.")
        elif district and district not in districts:
            self.add_error(
                "district", f"Unbekannter Bezirk {quoted(district)}{suggestion(district, districts)}"
            )
        elif section and (district, section) not in self.scopes["section"]:
            self.add_error(
                "section", f"In diesem Bezirk liegt keine Feuerwehr im Abschnitt {quoted(section)}."
            )


@allow(Role.LFKDO)
def functionaries(request: UserRequest) -> HttpResponse:
    search = request.GET.get("suche", "")
    everyone = Functionary.objects.select_related("brigade")
    found = [p for p in everyone if holds_all(search, p.role, p.name, p.phone, p.brigade, p.district)]
    found.sort(key=lambda one: (str(one.brigade or ""), one.district, one.section))
    context = {"page": page_of(found, request, PER_PAGE), "search": search}
    return render(request, "alarmordnung/masterdata/functionaries.html", context)


@allow(Role.LFKDO)
def edit_functionary(request: UserRequest, functionary_id: int | None = None) -> HttpResponse:
    person = None if functionary_id is None else get_object_or_404(Functionary, pk=functionary_id)
    form = FunctionaryForm(request.POST or None, instance=person)
    if not form.is_bound and not person:
        form.initial["brigade"] = request.GET.get("feuerwehr")
    if not form.is_valid():
        return render(request, "alarmordnung/masterdata/functionary.html", {"form": form, "person": person})
    saved = save_record(request.user, "Funktionär", form, form.cleaned_data["role"])
    messages.success(request, f"{saved.role} {saved} ist gespeichert.")
    return _back_from(saved)


@allow(Role.LFKDO)
@require_POST
def remove_functionary(request: UserRequest, functionary_id: int) -> HttpResponse:
    person = get_object_or_404(Functionary, pk=functionary_id)
    delete_record(request.user, "Funktionär", person)
    messages.success(request, f"{person.role} {person} ist entfernt.")
    return _back_from(person)


def _back_from(person: Functionary) -> HttpResponse:
    if person.brigade_id:
        return redirect("alarmordnung:edit_brigade", person.brigade_id)
    return redirect("alarmordnung:functionaries")
