import pytest

from alarmordnung.models import Brigade, SealKey
from tests.alarmordnung.steps import approved, signed, url
from tests.paper.reading import seal_report, words_in

pytestmark = pytest.mark.filterwarnings("ignore:DSA is deprecated")


def download(client, version):
    return client.get(url("pdf", version)).getvalue()


def test_pdfsig_accepts_the_sealed_pdf_and_rejects_one_changed_byte(commander, lfkdo, tmp_path):
    pdf = download(commander, approved(commander, lfkdo))
    report = seal_report(pdf, tmp_path)
    assert all(
        words in report for words in ("Signature is Valid", "ETSI.CAdES.detached", "Total document signed")
    )
    changed = pdf.replace(b"(Florian)", b"(Florjan)", 1)
    assert changed != pdf
    assert "Digest Mismatch" in seal_report(changed, tmp_path)


def test_the_pdf_shows_the_form_the_signature_and_names_with_accents(commander, lfkdo, tmp_path):
    commander.user.last_name, commander.user.rank = "Kovačić-Erdős von Großau", "HBI"
    version = approved(commander, lfkdo)
    words = words_in(download(commander, version), tmp_path)
    assert "B2 SA2 F F – B3 (F) (F) (F) (F)" in words
    assert "HBI Kovačić-Erdős von Großau, Feuerwehrkommandant" in words
    assert version.signed_sha256 in words


def test_a_version_that_is_not_approved_says_so_and_has_no_seal(commander, tmp_path):
    pdf = download(commander, signed(commander))
    assert "nicht in Kraft" in words_in(pdf, tmp_path)
    assert "does not contain any signatures" in seal_report(pdf, tmp_path)


def test_one_key_seals_all_and_a_sealed_file_stays_as_it_was(commander, lfkdo):
    first = approved(commander, lfkdo)
    pdf = download(commander, first)
    Brigade.objects.filter(name="A-Dorf").update(name="Neudorf")
    certificate = bytes(SealKey.objects.get().certificate).hex().encode()
    assert certificate in download(commander, approved(commander, lfkdo, {})).lower()
    assert download(commander, first) == pdf
