"""Who may write, read and decide on a version."""

from django.db.models import QuerySet

from accounts.mail.recipients import users_holding
from accounts.models import User
from accounts.roles import Role
from alarmordnung.models import FormVersion
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.identity import Sheet, sheets_of

State = FormVersion.State
# The Dienstweg, from below.
CHAIN = (Role.SECTION_COMMANDER, Role.DISTRICT_COMMANDER, Role.LFKDO)
READERS = (Role.DISPATCHER, Role.COMMANDER, Role.DEPUTY, Role.SPECIALIST, *CHAIN)
AUTHORS = tuple(role for role in READERS if role != Role.DISPATCHER)
SHORT_TITLES = {Role.SECTION_COMMANDER: "AFKdt", Role.DISTRICT_COMMANDER: "BFKdt", Role.LFKDO: "LFKdo"}


def own_sheets(user: User) -> list[Sheet]:
    sheets = (
        sheets_of(
            grant.role,
            brigade_id=grant.brigade_id,
            district=grant.district,
            section=grant.section,
            service=grant.service,
        )
        for grant in user.held_grants
    )
    return list(dict.fromkeys(sheet for granted in sheets for sheet in granted))


def may_write(user: User, sheet: Sheet) -> bool:
    return sheet in own_sheets(user)


def may_read(user: User, version: FormVersion) -> bool:
    """A draft is its authors' own. Superiors see what was signed, dispatchers what was approved."""
    if may_write(user, Sheet.of(version)):
        return True
    if version.state in (State.DRAFT, State.DISCARDED):
        return False
    if version.state == State.APPROVED and user.holds(Role.DISPATCHER):
        return True
    return any(user.holds(role, **scope) for role, scope in _superiors(version).items())


def authors_of(version: FormVersion) -> QuerySet[User]:
    sheet = Sheet.of(version)
    return users_holding(*sheet.author_roles, **sheet.scope)


def steps_of(version: FormVersion, book: RuleBook) -> list[Role]:
    """The rule book's approvers that stand above the form's author. With none of them, the LFKdo."""
    superiors = _superiors(version)
    return [Role(step) for step in book.procedure.approvers if step in superiors] or [Role.LFKDO]


def next_step(version: FormVersion, book: RuleBook) -> Role | None:
    if version.state != State.SIGNED:
        return None
    done = {decision.step for decision in version.decisions.all()}
    # All steps are done and it still waits only if the rule book was changed in between.
    return next(step for step in (*steps_of(version, book), Role.LFKDO) if step not in done)


def deciders_of(version: FormVersion, step: Role) -> list[User]:
    """Never the signer. Ours: where that leaves nobody (the FKdt is the AFKdt), the LFKdo stands in."""

    def holders(role: Role) -> list[User]:
        return [one for one in users_holding(role, **_superiors(version)[role]) if one != version.signed_by]

    return holders(step) or holders(Role.LFKDO)


def may_decide(user: User, version: FormVersion, book: RuleBook) -> bool:
    step = next_step(version, book)
    return step is not None and user in deciders_of(version, step)


def awaiting(user: User, book: RuleBook) -> list[FormVersion]:
    """The user's inbox, oldest first."""
    signed = FormVersion.objects.filter(state=State.SIGNED).select_related("brigade", "signed_by")
    waiting = signed.prefetch_related("decisions").order_by("signed_at")
    return [version for version in waiting if may_read(user, version) and may_decide(user, version, book)]


def _superiors(version: FormVersion) -> dict[Role, dict[str, str]]:
    """Each role above the author, with the scope in which it must be held."""
    superiors: dict[Role, dict[str, str]] = {Role.LFKDO: {}}
    if brigade := version.brigade:
        superiors[Role.DISTRICT_COMMANDER] = {"district": brigade.district}
        if brigade.section:
            superiors[Role.SECTION_COMMANDER] = {"district": brigade.district, "section": brigade.section}
    elif version.section:
        superiors[Role.DISTRICT_COMMANDER] = {"district": version.district}
    return superiors
