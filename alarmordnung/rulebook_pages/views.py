from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow
from accounts.roles import SCREENS, Role
from alarmordnung.caller_words.keywords import add_ons, named_exactly, suggest
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.rulebook_pages import catalogue
from alarmordnung.rulebook_pages.keyword_form import KeywordForm
from alarmordnung.rulebook_pages.tables import (
    add_on_facts,
    class_facts,
    level_tables,
    need_text,
    procedure_facts,
)
from alarmordnung.rulebooks.rulebook import Keyword, RuleBook
from inputs.feedback import faults_beside, refusal_as_message


@allow(*(role for role in Role if role not in SCREENS))
def rulebook(request: UserRequest) -> HttpResponse:
    book = active_rulebook()
    context = {
        "book": book,
        "tables": level_tables(book),
        "add_ons": add_on_facts(book),
        "procedure": procedure_facts(book),
        "classes": class_facts(book),
        "own_catalogue": catalogue.has_own_catalogue(book),
    }
    return render(request, "alarmordnung/rulebook_pages/rulebook.html", context)


@allow(Role.LFKDO)
def keywords(request: UserRequest) -> HttpResponse:
    book = active_rulebook()
    listed = [(level, k) for level in book.levels for k in book.keywords if k.level == level.id]
    context = {
        "book": book,
        "rows": [
            (level, keyword, [need_text(book, need) for need in keyword.adds])
            for level, keyword in (*listed, *((None, keyword) for keyword in add_ons(book)))
        ],
        "own_catalogue": catalogue.has_own_catalogue(book),
    }
    return render(request, "alarmordnung/rulebook_pages/keywords.html", context | _tried(request, book))


@allow(Role.LFKDO)
def try_words(request: UserRequest) -> HttpResponse:
    return render(request, "alarmordnung/rulebook_pages/_tried.html", _tried(request, active_rulebook()))


@allow(Role.LFKDO)
def edit_keyword(request: UserRequest) -> HttpResponse:
    book, name = active_rulebook(), request.GET.get("name", "")
    before = next((keyword for keyword in book.keywords if keyword.name == name), Keyword(name))
    replacing = name if before in book.keywords else ""
    form = KeywordForm(book, before, request.POST or None)
    if form.is_valid():
        with faults_beside(form, None):
            catalogue.save_keyword(request.user, form.keyword(), replacing)
            _report_saved(request, form.keyword())
            return redirect("alarmordnung:keywords")
    context = {"form": form, "name": replacing, "groups": book.vocabulary.groups}
    return render(request, "alarmordnung/rulebook_pages/keyword.html", context)


@allow(Role.LFKDO)
@require_POST
def remove_keyword(request: UserRequest) -> HttpResponse:
    name = request.POST.get("name", "")
    with refusal_as_message(request):
        catalogue.delete_keyword(request.user, name)
        messages.success(request, f"„{name}“ ist entfernt.")
    return redirect("alarmordnung:keywords")


@allow(Role.LFKDO)
@require_POST
def reset_keywords(request: UserRequest) -> HttpResponse:
    catalogue.reset_catalogue(request.user)
    messages.success(request, "Es gelten wieder die Stichworte des Regelwerks.")
    return redirect("alarmordnung:keywords")


def _tried(request: UserRequest, book: RuleBook) -> dict[str, Any]:
    text, persons = request.GET.get("worte", ""), "personen" in request.GET
    found = {"suggestions": suggest(book, text, persons), "named": named_exactly(book, text, persons)}
    return {"text": text, "persons": persons, **found}


def _report_saved(request: UserRequest, keyword: Keyword) -> None:
    messages.success(request, f"„{keyword.name}“ ist gespeichert und gilt ab dem nächsten Notruf.")
    if shared := catalogue.shared_words(active_rulebook(), keyword):
        messages.warning(request, f"Auch bei einem anderen Stichwort eingetragen: {', '.join(shared)}.")
