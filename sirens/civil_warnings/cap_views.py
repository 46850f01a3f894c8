"""The public feed of Zivilschutz signals: Atom, with a CAP document for each entry."""

from uuid import UUID

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.feedgenerator import Atom1Feed, Enclosure
from django.utils.html import escape
from django.views.decorators.http import require_safe

from accounts.permissions.access import public
from sirens.civil_warnings import cap
from sirens.civil_warnings.civil_protection import headline
from sirens.models import CivilWarning


@public
@require_safe
def feed(request: HttpRequest) -> HttpResponse:
    own = settings.PUBLIC_URL + reverse("sirens:cap_feed")
    atom = Atom1Feed("Zivilschutzsignale", own, "", "de-AT", author_name="Florian", feed_url=own)
    for warning in CivilWarning.objects.filter(at__gt=timezone.now() - cap.CURRENT_FOR).order_by("-pk"):
        url = settings.PUBLIC_URL + reverse("sirens:cap_alert", args=[warning.key])
        atom.add_item(
            headline(warning),
            url,
            escape(cap.instruction(warning)),
            unique_id=warning.key.urn,
            updateddate=timezone.localtime(warning.at),
            enclosures=[Enclosure(url, str(len(cap.cap_alert(warning))), cap.MEDIA_TYPE)],
        )
    return HttpResponse(atom.writeString("utf-8"), atom.content_type)


@public
@require_safe
def alert(request: HttpRequest, key: UUID) -> HttpResponse:
    return HttpResponse(cap.cap_alert(get_object_or_404(CivilWarning, key=key)), cap.MEDIA_TYPE)
