import pytest

from accounts.models import AuditEntry
from sirens.device.link import Link
from sirens.models import Endpoint, Exercise, Webhook
from sirens.outbox.reports import Fault, Finished, LocalAlarm
from sirens.simulation.simulator import set_fault, station_of, trigger_locally
from tests.sirens.doing import alarm, change_procedure, make_brigade, sounded, sweep
from tests.sirens.sses import SECRET

pytestmark = pytest.mark.usefixtures("clock")

GATEWAY = {"form": "anbindung", "kind": "gateway", "gateway_url": "http://127.0.0.1:8158/commands"}
SMS = {"form": "sms", "sms_customer": "100", "sms_username": "a", "sms_groups": "G1, G2"}


@pytest.fixture
def station(login, brigade):
    client = login("station", brigade_id=brigade.pk)
    client.press = lambda key, **sent: client.post(f"/sses/{brigade.pk}/taste/{key}/", sent).text
    client.panel = lambda: client.get(f"/sses/{brigade.pk}/stand/")
    return client


@pytest.fixture
def lfkdo(login, brigade):
    client = login("lfkdo")
    client.configure = lambda sent: client.post(f"/sirenen/{brigade.pk}/", sent, follow=True)
    return client


def announce(client, brigade, **fields):
    sent = {"brigade": brigade.pk, "since": "2026-03-11T21:00", "until": "2026-03-11T23:00", "signals": ["F"]}
    return client.post("/sirenen/uebungen/", sent | fields, follow=True).text


@pytest.mark.parametrize(
    ("role", "own", "status"),
    [("station", 1, 200), ("deputy", 1, 200), ("lfkdo", 0, 200), ("station", 0, 403), ("dispatcher", 0, 403)],
)
def test_a_panel_is_for_its_own_brigade_and_the_lfkdo(login, brigade, role, own, status):
    client = login(role, brigade_id=brigade.pk if own else brigade.pk + 1)
    assert client.get(f"/sses/{brigade.pk}/").status_code == status
    assert client.post(f"/sses/{brigade.pk}/taste/besetzt/").status_code == status


def test_the_menu_leads_a_station_to_its_own_panel(station, brigade):
    assert station.get("/sses/").url == f"/sses/{brigade.pk}/"


def test_the_panel_shows_the_siren_for_its_duration_with_sa1_and_the_text(station, brigade, clock):
    alarm(brigade, "F", keyword="<b>Brand/Rauch</b>")
    sweep()
    page = station.panel()
    assert [pager.group for pager in page.context["panel"].pagers if pager.ringing] == ["SA1"]
    assert "&lt;b&gt;Brand/Rauch&lt;/b&gt;" in page.text
    assert "Dorfstraße 1, A-Dorf" in page.text
    clock.shift(58)
    assert "Sirene still" not in station.panel().text
    clock.shift(1)
    assert "Sirene still" in station.panel().text


def test_the_keys_of_the_panel_work(station, brigade, reports):
    station.press("text", text="Stadel brennt")
    station.press("signal", signal="F")
    station.press("stoerung", text="Akku")
    station.press("funk", delay="1.5", command_loss=30, ack_loss=0)
    assert reports == [LocalAlarm(brigade.pk, "panel", "Stadel brennt"), Fault(brigade.pk, "Akku")]
    assert station_of(brigade.pk).link == Link(1.5, 0.3)
    assert "Stadel brennt" in station.panel().text


@pytest.mark.parametrize(
    ("key", "sent", "refusal"),
    [
        ("signal", {"signal": "SA7"}, "Unbekanntes Signal"),
        ("text", {"text": "x" * 10_000}, "möglich sind 500"),
        ("funk", {"delay": "nan", "command_loss": 101, "ack_loss": 0}, "Verlorene Befehle"),
        ("beenden", {"incident": "1"}, "nur die Leitstelle"),
    ],
)
def test_bad_input_at_the_panel_is_refused_with_its_cause(station, reports, key, sent, refusal):
    assert (refusal in station.press(key, **sent), reports) == (True, [])


def test_in_upper_austria_the_panel_has_f5_and_f4(station, brigade, reports):
    change_procedure(endpoint_orders=20)
    alarm(brigade, "F", incident=1234)
    sweep()
    assert all(part in station.panel().text for part in ("F5", "F4", 'value="1234"'))
    station.press("besetzt")
    station.press("beenden", incident="1234")
    assert (reports[-1], "History (1)" in station.panel().text) == (Finished(brigade.pk, 1234), True)


def test_a_real_endpoint_cannot_be_operated_from_the_panel(station, gateway, reports):
    assert ("ist echt" in station.press("brandmeldetaster"), reports) == (True, [])


def test_secrets_are_kept_when_left_empty_and_never_shown_or_logged(lfkdo):
    sent = [GATEWAY | {"gateway_secret": SECRET}, SMS | {"sms_password": SECRET}, GATEWAY, SMS]
    refused = GATEWAY | {"gateway_secret": SECRET, "gateway_url": "ftp://x"}
    pages = [lfkdo.configure(each).text for each in [*sent, refused]]
    stored = Endpoint.objects.values_list("gateway_secret", "sms_password", "sms_groups").get()
    assert stored == (SECRET, SECRET, ["G1", "G2"])
    assert list(AuditEntry.objects.values_list("details", flat=True)) == ["Anbindung", "SMS-Konto"]
    assert SECRET not in "".join(pages)


@pytest.mark.parametrize(
    ("sent", "refusal"),
    [
        (GATEWAY, "Bitte ausfüllen"),
        (GATEWAY | {"gateway_secret": "kurz"}, "mindestens 32"),
        (GATEWAY | {"gateway_secret": SECRET, "gateway_url": "http://a:b@127.0.0.1/"}, "keine Zugangsdaten"),
        (GATEWAY | {"gateway_secret": SECRET, "gateway_url": "http://[::1"}, "http:// oder https://"),
        (GATEWAY | {"gateway_secret": SECRET, "gateway_url": "http://a[b@127.0.0.1"}, "errorlist"),
        (SMS | {"sms_password": "x", "sms_groups": ","}, "Bitte ausfüllen"),
        ({"form": "sirenen", "secondary_sirens": "A-Burg; Kirche"}, "gemeint: „A-Berg“"),
    ],
)
def test_a_bad_setting_is_refused_and_nothing_stored(lfkdo, villages, sent, refusal):
    assert (refusal in lfkdo.configure(sent).text, Endpoint.objects.exists()) == (True, False)


def test_secondary_sirens_and_pager_groups_show_on_the_panel(lfkdo, villages, brigade):
    lfkdo.configure({"form": "sirenen", "secondary_sirens": "a-berg; Schule\r\n\r\n"})
    lfkdo.configure({"form": "pager", "SA2": "Kommando"})
    page = lfkdo.get(f"/sses/{brigade.pk}/").text
    assert "Feuerwehrhaus (A-Dorf), Schule (A-Berg)" in page
    assert "<strong>SA2</strong> Kommando" in page


def test_going_real_clears_the_simulations_fault(lfkdo, brigade, reports):
    set_fault(brigade.pk, "Akku")
    assert "Gestört" in lfkdo.get("/sirenen/").text
    lfkdo.configure(GATEWAY | {"gateway_secret": SECRET})
    assert reports[-1] == Fault(brigade.pk, "Akku", cleared=True)


def test_a_dispatcher_may_test_an_endpoint_but_not_set_it(login, brigade):
    dispatcher = login("dispatcher")
    assert dispatcher.post(f"/sirenen/{brigade.pk}/", SMS).status_code == 403
    dispatcher.post(f"/sirenen/{brigade.pk}/", {"form": "probe", "reason": "Reparatur"})
    sweep()
    assert sounded() == ["Probe"]


def test_a_webhooks_secret_and_path_are_never_shown(lfkdo):
    sent = {"name": "Lage", "url": "http://127.0.0.1/hook/token-122", "secret": SECRET}
    page = lfkdo.post("/verwaltung/webhooks/", sent, follow=True).text
    assert (SECRET in page, "token-122" in page) == (False, False)
    assert "gibt es schon" in lfkdo.post("/verwaltung/webhooks/", sent).text
    lfkdo.post(f"/verwaltung/webhooks/{Webhook.objects.get().pk}/entfernen/")
    assert not Webhook.objects.exists()


def test_an_announced_feuer_opens_no_incident_but_the_red_button_does(lfkdo, brigade, clock, reports):
    announce(lfkdo, brigade, authority="BH Neusiedl")
    trigger_locally(brigade.pk, "F")
    trigger_locally(brigade.pk, "F", "button")
    clock.shift(90 * 60)
    trigger_locally(brigade.pk, "F")
    assert [report.source for report in reports] == ["button", "panel"]


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({}, "nur auf Anordnung"),
        ({"signals": ["SA1"], "until": "2026-03-11T21:15"}, "in der Zukunft"),
        ({"signals": ["SA1"], "until": "2026-03-12T21:15"}, "höchstens 6 Stunden"),
        (
            {"signals": ["SA1"], "since": "9999-12-31T23:00-05:00", "until": "9999-12-31T23:30-05:00"},
            "Das Jahr 9999",
        ),
        ({"signals": ["SA1"], "since": "2027-04-01T18:00", "until": "2027-04-01T19:00"}, "ein Jahr"),
    ],
)
def test_an_exercise_is_announced_beforehand_and_a_siren_needs_an_order(lfkdo, brigade, fields, refusal):
    assert (refusal in announce(lfkdo, brigade, **fields), Exercise.objects.exists()) == (True, False)


def test_where_exercise_alarms_are_allowed_a_siren_needs_no_order(lfkdo, brigade):
    change_procedure(exercise_alarms=True)
    assert "ist der Leitstelle gemeldet" in announce(lfkdo, brigade)


def test_a_commander_announces_and_cancels_only_for_their_own_brigade(login, brigade):
    own, other = (
        login("commander", brigade_id=brigade.pk),
        login("commander", brigade_id=make_brigade("B").pk),
    )
    for client in (own, other):
        announce(client, brigade, signals=["SA2"])
    cancel = f"/sirenen/uebungen/{Exercise.objects.get().pk}/abmelden/"
    assert [client.post(cancel).status_code for client in (other, own)] == [403, 302]
