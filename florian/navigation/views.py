"""Where "/" leads."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from accounts.menu import build_menu
from accounts.permissions.access import public
from florian.navigation.context_processors import menu_entries


@public
def start(request: HttpRequest) -> HttpResponse:
    """Each role begins on the first page of its menu."""
    if not request.user.is_authenticated:
        return redirect("florian:demo" if settings.DEMO else settings.LOGIN_URL)
    for link in build_menu(menu_entries(), request):
        return redirect(link.url or link.children[0].url)
    return render(request, "florian/navigation/no_role.html")
