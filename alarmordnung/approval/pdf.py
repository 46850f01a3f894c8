"""A version on paper, for the brigade's files (DA section II). An approved one is sealed."""

from hashlib import sha256

from reportlab.platypus import Flowable, KeepTogether

from accounts.roles import Role
from alarmordnung.in_effect.invented_data import holds_invented_data
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import FormVersion, SealedPdf, SealKey
from alarmordnung.sheets.kinds import tables_of
from alarmordnung.sheets.layout import Table
from inputs.dates import to_the_minute
from paper import seal
from paper.document import render_pdf
from paper.tables import facts, table
from paper.text import HEADING, LARGE, SMALL, text

SEAL_NOTE = (
    "Dieses Dokument trägt das elektronische Siegel der Florian-Installation (PAdES). Es zeigt, dass die "
    "Datei unverändert ist, und ist keine qualifizierte elektronische Signatur. SHA-256 des Zertifikats: "
)


def pdf_of(version: FormVersion) -> bytes:
    """Call outside a transaction: making the key, once, takes up to a second or two."""
    if version.state != FormVersion.State.APPROVED:
        return _render(version, [], stamp=f"{version.get_state_display()} · nicht in Kraft")
    kept = SealedPdf.objects.filter(version=version).first()
    if kept is None:
        kept, _ = SealedPdf.objects.get_or_create(version=version, defaults={"data": _sealed(version)})
    return bytes(kept.data)


def signature_facts(version: FormVersion) -> list[tuple[str, str]]:
    pairs = [] if version.signed_at or version.imported else [("Unterschrieben", "noch nicht")]
    if version.signed_at:
        signer = f"{version.signer_rank} {version.signer_name}".strip()
        role = Role(version.signer_role).label
        pairs.append(("Unterschrieben", f"{signer}, {role}, am {to_the_minute(version.signed_at)}"))
    for decision in version.decisions.all():
        when = to_the_minute(decision.at)
        line = f"{decision.name} am {when} ({decision.get_step_display()})\n{decision.reason}"
        pairs.append(("Genehmigt" if decision.approved else "Zurückgewiesen", line.strip()))
    if version.imported:
        pairs.append(("Genehmigt", "durch Import, ohne Unterschrift"))
    if version.valid_from:
        pairs.append(("Gilt ab", to_the_minute(version.valid_from)))
    elif version.wished_start:
        pairs.append(("Gewünscht ab", f"{version.wished_start:%d.%m.%Y}"))
    return [*pairs, ("SHA-256 des Inhalts", version.sha256)]


def _sealed(version: FormVersion) -> bytes:
    own = _installation_key()
    note = text(SEAL_NOTE + sha256(own.certificate).hexdigest(), SMALL)
    return seal.sealed(
        _render(version, [note]), bytes(own.key), bytes(own.certificate), "Genehmigtes Formblatt"
    )


def _installation_key() -> SealKey:
    if stored := SealKey.objects.first():
        return stored
    key, certificate = seal.new_key("Florian, Siegel für Formblätter")
    return SealKey.objects.get_or_create(pk=1, defaults={"key": key, "certificate": certificate})[0]


def _render(version: FormVersion, closing: list[Flowable], stamp: str = "") -> bytes:
    book = active_rulebook()
    subject = f"Feuerwehr {version.subject}" if version.brigade else version.subject
    parts = [text(subject, LARGE), text(f"Fassung {version.number} · {book.source}", SMALL)]
    for one in tables_of(version, book):
        parts += _printed(one)
    signature = [text("Unterschrift und Genehmigung", HEADING), facts(signature_facts(version)), *closing]
    parts.append(KeepTogether(signature))
    title = version.get_kind_display()
    return render_pdf(title, parts, footer=str(version), stamp=stamp, invented=holds_invented_data())


def _printed(one: Table) -> list[Flowable]:
    rows = one.shown_rows()
    return [text(one.title, HEADING), table(one.head, rows, one.widths, one.fixed), text(one.note, SMALL)]
