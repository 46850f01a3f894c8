"""What surrounds every page: the menu and the demo notice. And where "/" leads."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.functional import SimpleLazyObject

from accounts.access import public
from accounts.menu import Entry, build_menu
from alarmordnung.invented_data import holds_invented_data


def menu_entries() -> list[Entry]:
    modules = [f"{app}.menu" for app in settings.OWN_APPS]
    return [entry for name in modules if find_spec(name) for entry in import_module(name).ENTRIES]


def page_frame(request: HttpRequest) -> dict[str, Any]:
    return {
        "demo": holds_invented_data,
        "is_demo": settings.DEMO,
        "menu": SimpleLazyObject(lambda: build_menu(menu_entries(), request)),
    }


@public
def start(request: HttpRequest) -> HttpResponse:
    """Each role begins on the first page of its menu."""
    if not request.user.is_authenticated:
        return redirect("florian:demo" if settings.DEMO else settings.LOGIN_URL)
    for link in build_menu(menu_entries(), request):
        return redirect(link.url or link.children[0].url)
    return render(request, "no_role.html")
