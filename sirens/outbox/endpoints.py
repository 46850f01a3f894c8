"""Which endpoints there are."""

from django.db.models import QuerySet

from alarmordnung.in_effect.rulebook_choice import active_text
from alarmordnung.models import Brigade
from alarmordnung.models.planned import FLEET
from alarmordnung.rulebooks.files import parse_rulebook
from alarmordnung.rulebooks.rulebook import Procedure
from live.revisions import Revised
from sirens.models import Endpoint

_procedure = Revised(FLEET, lambda: parse_rulebook(active_text()).procedure)


def procedure() -> Procedure:
    """Not by way of the fleet, whose loading needs the map."""
    return _procedure.get()


def own_brigades() -> QuerySet[Brigade]:
    """A neighbouring state's sirens are its own control centre's to sound."""
    return Brigade.objects.filter(retired=False, control_centre="")


def endpoint_of(brigade: Brigade) -> Endpoint:
    return getattr(brigade, "endpoint", None) or Endpoint(brigade=brigade)


def all_endpoints() -> list[Endpoint]:
    return [endpoint_of(brigade) for brigade in own_brigades().select_related("endpoint")]


def gateways() -> QuerySet[Endpoint]:
    return Endpoint.objects.exclude(gateway_url="")
