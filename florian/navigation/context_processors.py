"""What surrounds every page: the menu and the demo notice."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from accounts.menu import Entry, build_menu
from alarmordnung.in_effect.invented_data import holds_invented_data


def menu_entries() -> list[Entry]:
    modules = [f"{app}.menu" for app in settings.OWN_APPS]
    return [entry for name in modules if find_spec(name) for entry in import_module(name).ENTRIES]


def page_frame(request: HttpRequest) -> dict[str, Any]:
    return {
        "demo": holds_invented_data,
        "is_demo": settings.DEMO,
        "menu": SimpleLazyObject(lambda: build_menu(menu_entries(), request)),
    }
