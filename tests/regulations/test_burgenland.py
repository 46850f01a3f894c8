"""Where the Dienstanweisung and the Erläuterung say who gets an SMS, and which vehicle a level takes."""

import subprocess
from shutil import which

import pytest

from accounts.roles import Role
from alarmordnung.approval.pdf import pdf_of
from alarmordnung.functionaries.district_notices import sms_recipients
from alarmordnung.imports.export import region_data
from alarmordnung.in_effect.rulebook_choice import active_rulebook, choose_rulebook
from alarmordnung.models import Brigade, FormVersion, Functionary
from alarmordnung.rulebooks.files import shipped_rulebook, shipped_text
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import propose
from sirens.models import Transmission
from tests.alarmordnung.steps import approved, drafted, submit, url
from tests.regulations.control_room import alarm, person, set_up, vehicles

LEVELS = [level.id for level in shipped_rulebook().levels]
BRIGADES = {"Au": vehicles("TLF"), "Berg": vehicles("TLF") | {"district": "Süd"}}
LEA = {"role": "LFKdt", "name": "Lea Land", "phone": "0664 3000000"}


def told(level, name="Au"):
    book = active_rulebook()
    return [one.role for one in sms_recipients(book, book.level(level), Brigade.objects.get(name=name))]


def wishing(*roles, levels=LEVELS):
    return {"Nord": [{"role": role, "levels": levels} for role in roles]}


@pytest.fixture
def bfk(login):
    return login(Role.DISTRICT_COMMANDER, district="Nord")


@pytest.mark.parametrize("level", LEVELS)
def test_bfkdo_and_lfkdo_get_the_sms_that_they_asked_for_at_every_level(db, clock, level):
    people = [LEA, person("BFI", district="Nord")]
    set_up("bgld-2023", BRIGADES, functionaries=people, district_notices=wishing("LFKdt", "BFI"))
    incident = alarm("Au", "", level=level)
    notices = Transmission.objects.filter(incident_id=incident.pk, purpose=Transmission.Purpose.NOTICE)
    assert sorted(row.recipient_name for row in notices) == ["BFI BFI Nord", "LFKdt Lea Land"]
    assert told(level, "Berg") == []


def test_a_districts_own_holder_of_a_role_goes_before_the_states(db):
    people = [person("BPR") | {"name": "Land"}, person("BPR", district="Nord")]
    set_up("bgld-2023", BRIGADES, functionaries=people)
    assert (told("B2"), told("B2", "Berg")) == (["BPR"], ["BPR"])


def test_the_bfkdo_ticks_the_lfkdts_wish_and_it_is_printed_and_exported(db, bfk, login):
    set_up("bgld-2023", BRIGADES, functionaries=[LEA, person("Polizei")])
    editor = url("edit", drafted(bfk, kind="district_notices"))
    assert "Polizei" not in bfk.get(editor).text
    submit(bfk, editor, {f"person-{Functionary.objects.get(role='LFKdt').pk}": ["BMA", "T0"]})
    version = approved(bfk, login(Role.LFKDO), None, "district_notices")
    assert [level for level in LEVELS if told(level)] == ["BMA", "T0"]
    rows = [{"role": "LFKdt", "name": "Lea Land", "levels": ["BMA", "T0"]}]
    assert region_data()["district_notices"] == {"Nord": rows}
    assert "nicht mehr" not in bfk.get(url("version", version)).text


@pytest.mark.skipif(not which("pdftotext"), reason="needs pdftotext")
def test_no_cell_of_the_printed_form_is_broken_over_two_lines(db):
    set_up("bgld-2023", BRIGADES, functionaries=[LEA], district_notices=wishing("LFKdt"))
    pdf = pdf_of(FormVersion.objects.get(kind="district_notices"))
    words = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True).stdout.decode().split()
    assert set(LEVELS) <= set(words)
    assert words.count("SMS") == len(LEVELS)


def test_an_own_book_that_does_not_list_the_lfkdt_still_sends_and_keeps_an_imported_wish(db, bfk):
    set_up("bgld-2023", BRIGADES, functionaries=[LEA], district_notices=wishing("LFKdt", levels=["B1"]))
    text = shipped_text("bgld-2023")
    own = text.replace(', "BPR", "LFKdt", "LFKdt-Stv", "SGL"]', ', "BPR"]')
    assert own != text
    choose_rulebook("Test", "bgld-2023", own)
    assert told("B1") == ["LFKdt"]
    editor = bfk.get(url("edit", drafted(bfk, kind="district_notices"))).context["editor"]
    assert [(field.label, field.value()) for field, _ in editor.rows()] == [("LFKdt Lea Land", ["B1"])]


def test_under_the_erlaeuterung_the_lfk_gets_an_sms_at_level_3_without_asking(db):
    set_up("bgld-legacy", BRIGADES, functionaries=[LEA])
    assert [level.id for level in active_rulebook().levels if told(level.id, "Berg")] == ["B3", "T3", "G3"]


@pytest.mark.parametrize(("level", "lifting"), [("T3", {"KRAN"}), ("G3", {"SRF"})])
def test_under_the_erlaeuterung_a_crane_will_do_for_t3_but_g3_takes_an_srf(db, clock, level, lifting):
    set_up("bgld-legacy", {"Au": vehicles("RLF", "KRAN"), "Berg": vehicles("SRF")})
    plan = propose(Call(where="Au", level=level))
    assert {vehicle.type for line in plan.lines for vehicle in line.vehicles} & {"KRAN", "SRF"} == lifting
