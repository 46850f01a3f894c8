"""Forms become new versions, approved by import, where they differ from the one in force."""

from dataclasses import dataclass

from alarmordnung.imports.contents import Content, Kind, canonical, with_brigades
from alarmordnung.imports.draft import Draft
from alarmordnung.models import Brigade, FormVersion


@dataclass(frozen=True)
class Form:
    kind: Kind
    brigade: Brigade | None = None
    district: str = ""
    section: str = ""
    service: str = ""

    @property
    def key(self) -> tuple[str, int | None, str, str, str]:
        # No stored form belongs to brigade 0, as none belongs to a brigade that is new.
        brigade_id = (self.brigade.pk or 0) if self.brigade else None
        return self.kind, brigade_id, self.district, self.section, self.service


class Versions:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._names = {brigade.pk: name for name, brigade in draft.brigades.items() if brigade.pk}
        self._coming = {version.form_key: version for version in draft.stored.coming_forms}

    def written(self, version: FormVersion) -> Content:
        named = with_brigades(version.kind, version.content, self._names.get)
        return canonical(version.kind, named, self._draft.book)

    def in_force(self, form: Form) -> Content:
        version = self._draft.stored.forms.get(form.key)
        return self.written(version) if version else {}

    def put(self, form: Form, content: Content) -> FormVersion | None:
        """The new version, if the content calls for one."""
        draft, before = self._draft, self._draft.stored.forms.get(form.key)
        if content == self.in_force(form):
            return None
        # A file cannot carry attachments, so they pass to the new version.
        if before and before.content.get("attachments"):
            content = content | {"attachments": before.content["attachments"]}
        version = FormVersion(
            **vars(form),
            number=draft.stored.last_numbers.get(form.key, 0) + 1,
            content=content,
            state=FormVersion.State.APPROVED,
            imported=True,
            valid_from=draft.stored.at,
        )
        draft.forms.append(version)
        if form.brigade is None or form.brigade.pk:
            draft.changes.append(f"{version}: gilt ab sofort{_differences(self.in_force(form), content)}")
        if before and not before.imported:
            draft.warnings.append(f"{before} wurde online genehmigt und wird durch die Datei ersetzt")
        if coming := self._coming.get(form.key):
            draft.warnings.append(
                f"{coming} ist schon genehmigt, tritt durch die Datei aber nicht mehr in Kraft"
            )
        return version


def _differences(before: Content, after: Content) -> str:
    """Of the brigade's order, the levels whose cells change."""
    old, new = before.get("cells", {}), after.get("cells", {})
    levels = [level for level in old | new if old.get(level) != new.get(level)]
    return f" (geändert: {', '.join(levels)})" if before and levels else ""
