"""A signed Alarmierungsordnung for the approvers' inbox."""

from copy import deepcopy

from accounts.authentication.demo import create_demo_user
from accounts.roles import Role
from alarmordnung.approval.drafts import open_draft, save_draft
from alarmordnung.approval.signing import sign_version
from alarmordnung.models import Brigade, FormVersion
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.identity import Sheet
from demo.region.orders import COMMUTERS, QUIET_NIGHTS, invent_order


def submit_change(neighbour_of: Brigade, book: RuleBook) -> None:
    """By another brigade of the section, so that the visitor's own commander is free to start a draft."""
    section = Brigade.objects.filter(district=neighbour_of.district, section=neighbour_of.section)
    brigade = section.exclude(pk=neighbour_of.pk).order_by("-has_pagers", "name").first()
    if brigade is None:
        return
    commander = create_demo_user(
        "fkdt-nachbar", "Gerhard", "Nemeth", "OBI", Role.COMMANDER, brigade_id=brigade.pk
    )
    draft = open_draft(commander, Sheet(FormVersion.Kind.ORDER, brigade.pk))
    content = deepcopy(draft.content)
    for habit in (QUIET_NIGHTS, COMMUTERS) if brigade.has_pagers else (COMMUTERS,):
        wished = invent_order(book, habit, neighbours=[])
        if wished["cells"] != content.get("cells"):
            content |= wished
            break
    draft = save_draft(commander, draft.pk, content, seen=draft.sha256)
    sign_version(commander, draft.pk, seen=draft.sha256)
