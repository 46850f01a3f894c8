from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.permissions.access import UserRequest, allow
from florian.help.guides import GUIDES, READERS, guides_for, pictures
from florian.help.rendering import render_guide


@allow(*READERS)
@require_safe
def guide(request: UserRequest, name: str = "") -> HttpResponse:
    """Offers a user their own guides. The others open too, because the guides link to each other."""
    own = guides_for(request.user)
    shown = GUIDES.get(name) if name else own[0]
    if shown is None:
        raise Http404
    page = render_guide(shown.path.read_text(encoding="utf-8"))
    return render(request, "florian/help/guide.html", {"guides": own, "shown": shown, "page": page})


@allow(*READERS)
@require_safe
def picture(request: HttpRequest, name: str) -> HttpResponse:
    path = pictures().get(name)
    if path is None:
        raise Http404
    return HttpResponse(path.read_bytes(), "image/png", headers={"Cache-Control": "private, max-age=600"})
