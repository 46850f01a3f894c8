"""Functionaries. A brigade's list replaces all of its people; the top-level list, those of the same post."""

from alarmordnung.functionaries.contacts import COMMANDER
from alarmordnung.imports.brigades import Listed
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.names import name_key
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.schema import FunctionaryEntry, PersonEntry
from alarmordnung.models import Brigade, Functionary
from inputs.refusal import Refusal

# Brigade, district, section and role.
Post = tuple[str, str, str, str]


def draft_functionaries(draft: Draft, listed: Listed, others: list[FunctionaryEntry]) -> None:
    wanted: list[tuple[KeyPath, Post, PersonEntry]] = []
    for path, brigade_entry, brigade in listed:
        for index, person in enumerate(brigade_entry.functionaries or []):
            where = (*path, "functionaries", index)
            wanted.append((where, (brigade.name, "", "", _role(draft, where, person)), person))
    for index, entry in enumerate(others):
        where = ("functionaries", index)
        role = _role(draft, where, entry)
        with draft.at(*where, _scope_key(draft, entry)):
            wanted.append((where, (*_scope(draft, entry, role), role), entry))
    whole = {brigade.name for _, entry, brigade in listed if entry.functionaries is not None}
    posts = {post for _, post, _ in wanted}
    holders = {post: people for post, people in _holders(draft).items() if post in posts or post[0] in whole}
    _draft_people(draft, wanted, holders)


def _role(draft: Draft, path: KeyPath, entry: PersonEntry) -> str:
    role = draft.words.roles.find(entry.role)
    if not role:
        draft.warn((*path, "role"), draft.words.roles.complaint(entry.role))
    return role or entry.role


def _scope_key(draft: Draft, entry: FunctionaryEntry) -> str:
    """The key to name if the scope is refused."""
    if entry.brigade or not (entry.district or entry.section):
        return "brigade"
    districts = {name_key(brigade.district) for brigade in draft.brigades.values()}
    return "section" if name_key(entry.district or "") in districts else "district"


def _scope(draft: Draft, entry: FunctionaryEntry, role: str) -> tuple[str, str, str]:
    # An empty cell under a brigade's name would otherwise make its deputy that of every brigade.
    if draft.from_table and not entry.brigade and role in (COMMANDER, *draft.book.procedure.phone_chain):
        raise Refusal(f"Zur Funktion {role} fehlt die Feuerwehr")
    if not entry.brigade:
        return "", *draft.area(entry.district or "", entry.section or "")
    brigade = draft.brigade(entry.brigade)
    if entry.district and name_key(entry.district) != name_key(brigade.district):
        raise Refusal(f"{brigade.name} gehört zum Bezirk {brigade.district}, nicht zu {entry.district}")
    return brigade.name, "", ""


def _holders(draft: Draft) -> dict[Post, list[Functionary]]:
    names = {brigade.pk: brigade.name for brigade in draft.stored.brigades}
    holders: dict[Post, list[Functionary]] = {}
    for brigade_id, people in draft.stored.functionaries.items():
        for person in people:
            scope = (names[brigade_id], "", "") if brigade_id else ("", person.district, person.section)
            holders.setdefault((*scope, draft.words.roles.find(person.role) or person.role), []).append(
                person
            )
    return holders


def _draft_people(
    draft: Draft, wanted: list[tuple[KeyPath, Post, PersonEntry]], holders: dict[Post, list[Functionary]]
) -> None:
    seen: dict[Post, dict[str, KeyPath]] = {}
    latest: dict[Post, Functionary] = {}
    for path, post, entry in wanted:
        if draft.is_repeated((*path, "name"), entry.name, seen.setdefault(post, {})):
            continue
        brigade = draft.brigades.get(post[0])
        person = _taken_from(holders.get(post, []), entry.name) or _new(draft, post, entry, brigade)
        subject = f"{_title(post)} {entry.name}"
        details = {"name": entry.name, "rank": entry.rank, "phone": entry.phone, "email": entry.email}
        draft.update(person, subject, role=post[3], **details)
        _keep_behind(draft, person, latest.get(post), subject)
        latest[post] = person
    for post, people in holders.items():
        draft.deleted += people
        draft.changes += [f"{_title(post)} {person.name} entfällt" for person in people]


def _taken_from(people: list[Functionary], name: str) -> Functionary | None:
    place = next((n for n, person in enumerate(people) if name_key(person.name) == name_key(name)), None)
    return None if place is None else people.pop(place)


def _new(draft: Draft, post: Post, entry: PersonEntry, brigade: Brigade | None) -> Functionary:
    if brigade is None or brigade.pk:
        draft.changes.append(f"{_title(post)} {entry.name} ist neu")
    return Functionary(brigade=brigade, district=post[1], section=post[2])


def _keep_behind(draft: Draft, person: Functionary, ahead: Functionary | None, subject: str) -> None:
    """Holders of one post are called in the order of their rows, so one who moves back gets a new row."""
    if person.pk and ahead and (not ahead.pk or ahead.pk > person.pk):
        draft.changes.append(f"{subject} wird nach {ahead.name} angerufen")
        draft.deleted.append(Functionary(pk=person.pk))
        draft.saved.pop(id(person), None)
        person.pk = None
        draft.save(person)


def _title(post: Post) -> str:
    brigade, district, section, role = post
    area = f"Bezirk {district}" + f", Abschnitt {section}" * bool(section) if district else "Land"
    return f"{brigade or area}: {role}"
