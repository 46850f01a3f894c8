from xml.etree.ElementTree import fromstring

import pytest

from sirens.civil_warnings.civil_protection import areas
from sirens.models import CivilWarning, Endpoint
from sirens.outbox.states import activations
from sirens.simulation.simulator import set_link
from sirens.stations.sites import places_without_siren
from tests.sirens.doing import alarm, make_brigade, sounded, sweep, sweep_for

pytestmark = pytest.mark.usefixtures("clock", "region")

PAGE = "/zivilschutz/"


@pytest.fixture
def region(villages, brigade):
    Endpoint.objects.create(brigade=brigade, secondary_sirens=[{"place": "Neudorf", "site": "Kirche"}])
    make_brigade("B-Dorf", lon=16.58, district="E")


@pytest.fixture
def dispatcher(login):
    return login("dispatcher")


def prepared(client, **fields):
    order = {"signal": "Warnung", "area": "Gemeinde Aubach", "authority": "BH Neusiedl"} | fields
    page = client.post(PAGE, order)
    return page, order | page.context["confirmation"].initial


def sound(client, **fields):
    client.post(PAGE, prepared(client, **fields)[1])
    return CivilWarning.objects.last()


def cap(client, warning):
    alert = fromstring(client.get(f"{PAGE}cap/{warning.key}.xml").content)
    return {element.tag.split("}")[1]: element.text for element in alert.iter()}


def test_an_area_counts_every_siren_of_its_endpoints():
    assert {name: (area.sirens, area.sirens_beyond) for name, area in areas().items()} == {
        "Ganzes Land": (3, 0),
        "Bezirk E": (1, 0),
        "Bezirk ND": (2, 0),
        "Gemeinde Aubach": (2, 1),
        "Gemeinde Bergau": (3, 1),
    }


def test_a_siren_in_one_neudorf_does_not_serve_the_other(dispatcher):
    assert [(p.name, p.municipality) for p in places_without_siren()] == [
        ("A-Berg", "Aubach"),
        ("Neudorf", "C-Dorf"),
    ]
    assert "2 von 5" in dispatcher.get("/sirenen/ortsteile/").text


def test_nothing_sounds_before_the_confirmation_and_a_double_click_sounds_once(dispatcher):
    page, confirmed = prepared(dispatcher)
    dispatcher.post(PAGE, confirmed | {"back": ""})
    sweep()
    assert ("Gemeinde Aubach" in page.text, "Warnung an 2 Sirenen" in page.text, sounded()) == (
        True,
        True,
        [],
    )
    dispatcher.post(PAGE, confirmed)
    result = dispatcher.post(PAGE, confirmed)
    sweep()
    assert [each[:3] for each in activations()] == [
        ("A-Dorf", "Warnung", "Zivilschutz: Warnung, Gemeinde Aubach. Angeordnet von: BH Neusiedl.")
    ]
    assert "1 von 1" in dispatcher.get(result.url).text


def test_a_confirmation_for_another_number_of_sirens_is_asked_again(dispatcher):
    _, confirmed = prepared(dispatcher, area="Ganzes Land")
    make_brigade("C-Dorf")
    assert "Inzwischen sind es 4 Sirenen" in dispatcher.post(PAGE, confirmed).text
    assert not CivilWarning.objects.exists()


def test_a_signal_needs_an_authority(dispatcher):
    page = dispatcher.post(PAGE, {"signal": "Alarm", "area": "Ganzes Land", "authority": " \n"})
    assert list(page.context["form"].errors) == ["authority"]


def test_a_warning_that_is_still_on_its_way_never_follows_its_all_clear(dispatcher, brigade, clock):
    set_link(brigade.pk, outage=True)
    sound(dispatcher)
    sweep()
    sound(dispatcher, signal="Entwarnung")
    set_link(brigade.pk)
    sweep_for(clock, 2)
    assert sounded() == ["Entwarnung"]


def test_the_nationwide_test_leaves_out_an_endpoint_that_is_alarming(dispatcher, brigade):
    alarm(brigade, "F")
    sound(dispatcher, area="Ganzes Land", is_test="on")
    sweep()
    sweep()
    assert [each[:2] for each in activations()] == [("A-Dorf", "F"), ("B-Dorf", "Warnung")]


def test_cap_has_a_numeric_offset_and_keeps_the_text_as_text(dispatcher, client):
    warning = sound(dispatcher, signal="Alarm", message="Fenster <zu> & \x0b\uffff warten")
    alert = cap(client, warning)
    assert list(alert)[:7] == ["alert", "identifier", "sender", "sent", "status", "msgType", "scope"]
    assert (alert["sent"], alert["status"], alert["msgType"]) == (
        "2026-03-11T21:30:00+01:00",
        "Actual",
        "Alert",
    )
    assert (alert["description"], alert["areaDesc"]) == ("Fenster <zu> & warten", "Gemeinde Aubach")


def test_an_all_clear_updates_its_warning_and_a_test_is_marked(dispatcher, client):
    warning, test = sound(dispatcher), sound(dispatcher, is_test="on")
    cleared, anew = cap(client, sound(dispatcher, signal="Entwarnung")), cap(client, sound(dispatcher))
    assert (cleared["msgType"], cleared["responseType"]) == ("Update", "AllClear")
    assert cleared["references"] == f"florian@127.0.0.1,{warning.key},2026-03-11T21:30:00+01:00"
    assert (cap(client, test)["status"], anew["msgType"]) == ("Test", "Alert")


def test_the_public_feed_lists_the_signals_of_two_days(dispatcher, client, clock):
    def listed():
        return [
            each.text for each in fromstring(client.get(f"{PAGE}cap/").content).findall("{*}entry/{*}title")
        ]

    sound(dispatcher)
    assert listed() == ["Zivilschutz: Warnung, Gemeinde Aubach"]
    clock.shift(2 * 86400)
    assert listed() == []
