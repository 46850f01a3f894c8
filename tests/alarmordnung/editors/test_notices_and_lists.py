import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.roles import Role
from alarmordnung.functionaries.district_notices import service_list, sms_recipients
from alarmordnung.in_effect.rulebook_choice import active_rulebook, choose_rulebook
from alarmordnung.models import Attachment, Functionary
from tests.alarmordnung.steps import approved, drafted, signed, submit, url

PEOPLE = {"name-0": "Udo Falk", "phone-0": "+43 676 7654321", "name-5": "Ida Kern", "phone-5": "0664/1234567"}


def told(level, brigade):
    book = active_rulebook()
    return [person.name for person in sms_recipients(book, book.level(level), brigade)]


@pytest.fixture
def divers(login):
    return login(Role.SPECIALIST, service="Tauchdienst")


def list_url(client):
    return url("edit", drafted(client, kind="service_list"))


def test_the_fixed_cells_hold_without_a_form_and_an_afkdt_only_for_the_own_section(brigades):
    assert told("B1", brigades["A-Dorf"]) == []
    assert told("B2", brigades["A-Dorf"]) == ["Ida Kovačić"]
    assert told("B3", brigades["B-Dorf"]) == ["Udo Erdős", "Eva Groß"]


def test_a_wish_counts_once_approved_and_does_not_pass_to_a_successor(login, lfkdo, a_dorf):
    bfk, eva = login(Role.DISTRICT_COMMANDER, district="Nord"), Functionary.objects.get(name="Eva Groß")
    submit(bfk, url("edit", drafted(bfk, kind="district_notices")), {f"person-{eva.pk}": ["T1", "B3"]})
    assert told("T1", a_dorf) == []
    version = approved(bfk, lfkdo, None, "district_notices")
    assert version.content == {"rows": [{"role": "BFKdt", "name": "Eva Groß", "levels": ["T1"]}]}
    assert told("T1", a_dorf) == ["Eva Groß"]
    Functionary.objects.filter(pk=eva.pk).update(name="Max Neu")
    assert (told("T1", a_dorf), told("T3", a_dorf)) == ([], ["Ida Kovačić", "Max Neu"])
    assert "Eva Groß (nicht mehr im Amt)" in bfk.get(url("version", version)).text


def test_a_levels_own_sms_roles_need_no_form(a_dorf):
    choose_rulebook("Test", "ooe-2016")
    for role in (roles := active_rulebook().level("Brand-2").sms_roles):
        Functionary.objects.filter(role=role).delete()
        Functionary.objects.create(role=role, name=role, district="Nord")
    assert roles and told("Brand-2", a_dorf) == list(roles)


def test_an_alarm_list_keeps_its_order(divers, lfkdo):
    submit(divers, list_url(divers), PEOPLE)
    assert service_list("Tauchdienst") == []
    approved(divers, lfkdo, None, "service_list")
    assert service_list("Tauchdienst") == [("Udo Falk", "0676 7654321"), ("Ida Kern", "0664 1234567")]


def test_half_a_line_is_refused_rather_than_dropped(divers):
    editor = submit(divers, list_url(divers), {"name-0": "Udo", "phone-1": "keine"}).context["editor"]
    assert set(editor.errors) == {"phone-0", "name-1", "phone-1"}


def test_an_attachment_is_signed_with_the_list_and_only_ever_downloaded(divers, lfkdo, login):
    page = b"<html><script>alert(1)</script>"
    submit(divers, list_url(divers), PEOPLE | {"file": SimpleUploadedFile("Ablauf.html", b"alt")})
    first = drafted(divers, kind="service_list").sha256
    submit(divers, list_url(divers), {"file": SimpleUploadedFile("Ablauf.html", page, "text/html")})
    version, dispatcher = signed(divers, None, "service_list"), login(Role.DISPATCHER)
    assert version.signed_sha256 != first and Attachment.objects.count() == 1
    assert dispatcher.get(url("attachment", version, 0)).status_code == 403
    lfkdo.post(url("approve", version), {"step": "lfkdo"})
    download = dispatcher.get(url("attachment", version, 0))
    assert (download.getvalue(), download["Content-Type"]) == (page, "application/octet-stream")
    assert download["Content-Disposition"].startswith("attachment")
    assert dispatcher.get(url("attachment", version, 1)).status_code == 404
    assert login(Role.SPECIALIST, service="Drohnen").get(url("attachment", version, 0)).status_code == 403


def test_a_file_of_an_approved_list_outlives_its_removal_from_the_next(divers, lfkdo):
    submit(divers, list_url(divers), {"file": SimpleUploadedFile("Ablauf.pdf", b"%PDF")})
    version = approved(divers, lfkdo, None, "service_list")
    submit(divers, list_url(divers), {"remove": Attachment.objects.get().pk})
    assert drafted(divers, kind="service_list").content == {}
    assert divers.get(url("attachment", version, 0)).getvalue() == b"%PDF"


def test_a_large_file_is_refused_with_the_limit_named(divers):
    large = SimpleUploadedFile("Film.mp4", bytes(5 * 2**20 + 1))
    assert "größer als 5 MB" in submit(divers, list_url(divers), PEOPLE | {"file": large}).text
    assert not Attachment.objects.exists()
