from datetime import date

import pytest
import time_machine

from accounts.models import AuditEntry
from accounts.roles import Role
from alarmordnung.functionaries.contacts import people_for
from alarmordnung.models import Brigade, Functionary, Holiday
from tests.alarmordnung.steps import alarm, approved, drafted, signed, submit, url

NEW = {"name": "Dedorf", "district": "Nord", "lat": "47,9", "lon": "16.6", "places": "Dedorf\r\n\r\nDehof"}


def test_a_new_brigade_with_a_vehicle_is_proposed_at_once(lfkdo, brigades):
    submit(lfkdo, url("new_brigade"), NEW)
    brigade = Brigade.objects.get(name="Dedorf")
    submit(lfkdo, url("new_vehicle", brigade), {"type": "HLF 2", "equipment-ats": "2"})
    assert (brigade.places, brigade.vehicles.get().equipment) == (["Dedorf", "Dehof"], {"ats": 2})
    assert list(alarm("Dehof", "B1")) == ["Dedorf"]


def test_a_district_is_spelt_as_its_other_brigades_have_it(lfkdo, brigades):
    submit(lfkdo, url("new_brigade"), NEW | {"district": "nord"})
    assert Brigade.objects.get(name="Dedorf").district == "Nord"


def test_the_log_says_what_changed(lfkdo, a_dorf):
    submit(lfkdo, url("edit_brigade", a_dorf), {"section": "3", "places": "A-Dorf"})
    assert AuditEntry.objects.last().details == "Abschnitt: 1 → 3"


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"name": "b dorf"}, "name"),
        ({"lat": "nan"}, "lat"),
        ({"lon": "200"}, "lon"),
        ({"lat": "16,52", "lon": "47,8"}, "lat"),
        ({"places": "x" * 101}, "places"),
        ({"places": "GroÃŸdorf"}, "places"),
        ({"control_centre": "LLZ Steiermark"}, "control_centre_phone"),
        ({"retired": "on", "places": "A-Dorf"}, "places"),
    ],
)
def test_faulty_master_data_is_refused_at_its_field(lfkdo, a_dorf, changes, field):
    assert list(submit(lfkdo, url("edit_brigade", a_dorf), changes).context["form"].errors) == [field]


def test_a_place_that_the_map_does_not_know_is_refused(lfkdo, a_dorf, villages):
    page = submit(lfkdo, url("edit_brigade", a_dorf), {"places": "A-Dorf\nBergauu"})
    assert "gemeint: „Bergau“" in page.context["form"].errors["places"][0]


@pytest.mark.parametrize("start", [None, date(2099, 1, 1)])
def test_pagers_stay_while_an_approved_form_asks_for_them(lfkdo, commander, a_dorf, start):
    address = url("edit_brigade", a_dorf)
    approved(commander, lfkdo, {"cells": {"B2": {"work": "SA2"}}}, start=start)
    [fault] = submit(lfkdo, address, {"has_pagers": ""}).context["form"].errors["has_pagers"]
    assert "Alarmierungsordnung A-Dorf, Fassung 2 sieht noch Stille Alarme vor" in fault
    approved(commander, lfkdo, {"cells": {"B2": {"work": "F"}}})
    submit(lfkdo, address, {"has_pagers": ""})
    assert not Brigade.objects.get(pk=a_dorf.pk).has_pagers


def test_a_retired_vehicle_is_no_longer_proposed(lfkdo, a_dorf):
    submit(lfkdo, url("edit_vehicle", a_dorf, a_dorf.vehicles.get(type="TLFA 2000")), {"retired": "on"})
    assert list(alarm()) == ["A-Dorf", "B-Dorf"]


def test_a_functionary_gets_the_rule_books_role_and_a_tidy_number(lfkdo, a_dorf):
    values = {"role": "fkdt", "name": "Eva\nGroß", "phone": "+43 (0)664/1234567", "brigade": a_dorf.pk}
    submit(lfkdo, url("new_functionary"), values)
    [person] = people_for(["FKdt"], a_dorf)
    assert (person.name, person.phone) == ("Eva Groß", "0664 1234567")
    assert "Eva Groß" in lfkdo.get(url("functionaries"), {"suche": "gross a-dorf"}).text
    lfkdo.post(url("remove_functionary", person))
    assert people_for(["FKdt"], a_dorf) == []


def test_a_role_written_in_full_is_stored_as_the_rule_book_names_it(lfkdo, a_dorf):
    values = {"role": "Kommandantin", "name": "Eva Groß", "phone": "0664 1234567", "brigade": a_dorf.pk}
    submit(lfkdo, url("new_functionary"), values)
    assert [person.name for person in people_for(["FKdt"], a_dorf)] == ["Eva Groß"]


@pytest.mark.parametrize("name", ["A\x07Dorf", "GroÃŸdorf"])
def test_a_name_that_could_be_exported_but_not_imported_again_is_refused(lfkdo, a_dorf, name):
    page = submit(lfkdo, url("edit_brigade", a_dorf), {"name": name})
    assert list(page.context["form"].errors) == ["name"]


@pytest.mark.parametrize("fault", [{"phone": "abc"}, {"district": "Nrod"}, {"section": "9"}])
def test_a_functionary_whom_nobody_could_reach_is_refused(lfkdo, brigades, fault):
    page = submit(lfkdo, url("edit_functionary", Functionary.objects.first()), fault)
    assert list(page.context["form"].errors) == list(fault)


@time_machine.travel(date(2026, 11, 1))
def test_an_added_holiday_switches_the_column(login, a_dorf):
    commander, lfkdo = login(Role.COMMANDER, brigade_id=a_dorf.pk), login(Role.LFKDO)
    approved(commander, lfkdo, {"cells": {"B2": {"holiday": "SA3"}}})
    assert "gesetzlicher" in lfkdo.post(url("holidays"), {"day": "2026-12-08", "name": "Doppelt"}).text
    lfkdo.post(url("holidays"), {"day": "2026-11-11", "name": "Martini"})
    assert alarm(at="2026-11-11T10:00") == {"A-Dorf": "SA3"}
    lfkdo.post(url("remove_holiday", Holiday.objects.get()))
    assert alarm(at="2026-11-11T10:00") == {"A-Dorf": "F"}


def test_the_overview_finds_brigades_by_the_state_of_their_forms(lfkdo, commander):
    signed(commander)

    def listed(**query):
        return [row.brigade.name for row in lfkdo.get(url("brigades"), query).context["rows"]]

    assert (listed(stand="offen"), listed(stand="ohne")) == (["A-Dorf"], ["B-Dorf", "C-Dorf"])
    assert listed(suche="süd") == ["C-Dorf"]
    assert "<ins>" in lfkdo.get(url("inbox")).text


def test_each_role_starts_with_its_own_scope(login, commander, a_dorf):
    drafted(commander)
    assert "wartet auf Ihre Unterschrift" in commander.get(url("own_brigade"), follow=True).text
    afk = login(Role.SECTION_COMMANDER, district="Nord", section="2").get(url("area")).context
    assert [row.brigade.name for row in afk["rows"]] == ["B-Dorf"]
    divers = login(Role.SPECIALIST, service="Tauchdienst").get(url("area")).context
    assert [(state.title, state.subject) for state in divers["states"]] == [("Alarmliste", "Tauchdienst")]
    assert "Alarmliste Tauchdienst" in login(Role.DISPATCHER).get(url("further_forms")).text
