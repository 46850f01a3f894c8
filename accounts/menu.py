"""The menu. Each app lists its pages as `ENTRIES` in its `menu.py`; a user sees those they may open."""

from collections.abc import Callable
from dataclasses import dataclass, field

from django.http import HttpRequest
from django.urls import reverse

from accounts.permissions.access import may_open


@dataclass(frozen=True)
class Entry:
    order: int
    label: str
    route: str
    group: str = ""
    when: Callable[[], bool] = lambda: True


@dataclass
class Link:
    label: str
    url: str = ""
    current: bool = False
    children: list["Link"] = field(default_factory=list)


ENTRIES = [
    Entry(90, "Personen und Rollen", "accounts:people", "Verwaltung"),
    Entry(95, "API-Tokens", "accounts:tokens", "Verwaltung"),
    Entry(97, "E-Mails", "accounts:mails", "Verwaltung"),
    Entry(98, "Änderungsprotokoll", "accounts:audit_log", "Verwaltung"),
]


def build_menu(entries: list[Entry], request: HttpRequest) -> list[Link]:
    menu: dict[str, Link] = {}
    for entry in sorted(entries, key=lambda entry: entry.order):
        url = reverse(entry.route)
        if not may_open(getattr(request, "user", None), url) or not entry.when():
            continue
        link = Link(entry.label, url, current=url == request.path)
        if entry.group:
            group = menu.setdefault(entry.group, Link(entry.group))
            group.children.append(link)
            group.current |= link.current
        else:
            menu[entry.label] = link
    # A group of one page is that page.
    return [link.children[0] if len(link.children) == 1 else link for link in menu.values()]
