import json
import logging

import pytest

from accounts.mail.delivery import send_due_mails
from accounts.models import Mail
from live.locking import exclusive
from sirens.device.signing import verified_nonce
from sirens.models import Endpoint, Transmission, Webhook
from sirens.outbox.due import due
from sirens.outbox.reports import Confirmed, FellBack, NoticeFailed, Unconfirmed
from sirens.outbox.sending import publish_event, send_notice
from sirens.outbox.states import delivery_states, link_lights, messages_of
from sirens.sender import network_threads
from sirens.webhooks.configuration import add_webhook, remove_webhook
from tests.sirens import peers
from tests.sirens.doing import alarm, close, of_kind, sounded, sweep, sweep_for

pytestmark = pytest.mark.usefixtures("clock", "db")

PASSWORD = "sehr-geheim-122"
FAILURES = [peers.UNKNOWN_USER, peers.BROKEN, peers.HANG, peers.GARBAGE, peers.NO_HTTP, (200, b"[1]")]


@pytest.fixture
def provider(peer, brigade, settings):
    settings.BLAULICHTSMS_URL = peer.url
    settings.BLAULICHTSMS_CUSTOMER, settings.BLAULICHTSMS_USER = "900", "lsz"
    settings.BLAULICHTSMS_PASSWORD = PASSWORD
    Endpoint.objects.create(
        brigade=brigade, sms_customer="100", sms_username="a-dorf", sms_password=PASSWORD, sms_groups=["G1"]
    )
    return peer


@pytest.fixture
def mail_server(settings, monkeypatch):
    monkeypatch.setattr("accounts.mail.delivery.TIMEOUT_SECONDS", 0.5)
    with peers.running(peers.MailPeer()) as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        settings.EMAIL_USE_TLS = False
        yield server


def bodies(peer):
    return [json.loads(request.body) for request in peer.requests]


def notify(phone="0664 1234567", email=""):
    with exclusive():
        send_notice("ABI Huber", phone, "B2 „Zimmerbrand“", incident_id=1, email=email)


def test_an_sms_alarm_uses_the_brigades_own_account_and_sounds_nothing(provider, brigade):
    alarm(brigade, "SMS")
    sweep()
    (body,) = bodies(provider)
    assert provider.requests[0].path == "/api/alarm/v1/trigger"
    assert 0 < body.pop("indexNumber") < 2**31
    assert body == {
        "customerId": "100",
        "username": "a-dorf",
        "password": PASSWORD,
        "type": "alarm",
        "needsAcknowledgement": True,
        "duration": 60,
        "groupCodes": ["G1"],
        "coordinates": {"lat": 47.6, "lon": 16.5},
        "alarmText": "A-Dorf/SMS/B2/Zimmerbrand/A-Dorf/Dorfstraße/1",
    }
    assert (sounded(), delivery_states([1])[1, brigade.pk].tone) == ([], "ok")


@pytest.mark.parametrize("answer", FAILURES)
def test_an_sms_only_alarm_that_fails_sounds_the_siren_at_once_and_once(
    provider, brigade, clock, reports, answer
):
    provider.answers = [answer, peers.BROKEN]
    alarm(brigade, "SMS")
    sweep()
    assert (sounded(), delivery_states([1])[1, brigade.pk].label) == (["F"], "Sirene statt SMS")
    assert link_lights()[1][:2] == ("SMS", "danger")
    sweep_for(clock, 12)
    assert (sounded(), len(of_kind(FellBack, reports)), of_kind(Unconfirmed, reports)) == (["F"], 1, [])


def test_an_sms_that_fails_beside_the_pagers_is_a_task_and_no_siren(provider, brigade, clock, reports):
    provider.answers = [peers.UNKNOWN_USER]
    _, sms = alarm(brigade, "SA1", "SMS")
    sweep_for(clock, 5)
    reason = "blaulichtSMS lehnt ab: UNKNOWN_USER"
    assert of_kind(Unconfirmed, reports) == [Unconfirmed(brigade.pk, 1, sms.pk, "SMS", reason)]
    assert (sounded(), len(provider.requests)) == (["SA1"], 1)


def test_a_retry_keeps_its_index_number_and_a_realarm_has_a_new_one(provider, brigade, clock):
    provider.answers = [peers.BROKEN, (200, b'{"result": "UNKNOWN_ERROR"}')]
    alarm(brigade, "F", "SMS")
    sweep_for(clock, 4)
    alarm(brigade, "F", "SMS")
    sweep()
    first, second, third, realarm = (body["indexNumber"] for body in bodies(provider))
    assert first == second == third != realarm
    assert link_lights()[1].tone == "ok"


def test_a_closed_incident_gets_no_more_tries(provider, brigade, clock):
    provider.answers = [peers.BROKEN] * 2
    alarm(brigade, "F", "SMS")
    notify()
    sweep()
    close()
    sweep_for(clock, 5)
    assert len(provider.requests) == 2


def test_without_a_transport_an_sms_is_simulated_and_never_delivered(brigade, clock, reports):
    alarm(brigade, "SMS")
    notify(email="huber@example.org")
    sweep_for(clock, 11)
    labels = [message.state.label for message in messages_of(1)]
    assert labels == ["SSES bestätigt", "SMS nur simuliert", "SMS nur simuliert", "E-Mail nur simuliert"]
    assert ([(type(report), report.signal) for report in reports], sounded()) == ([(Confirmed, "")], [])


def test_beside_real_sirens_an_sms_that_would_be_simulated_falls_back(gateway, brigade, reports):
    alarm(brigade, "SMS")
    sweep()
    assert (gateway.sounded(), len(of_kind(FellBack, reports))) == (["F"], 1)


def test_a_notice_goes_to_its_number_by_the_installations_account(provider):
    notify()
    sweep()
    (body,) = bodies(provider)
    assert (body["customerId"], body["type"], body["alarmText"]) == ("900", "info", 'B2 "Zimmerbrand"')
    assert body["additionalMsisdns"] == ["+436641234567"]


@pytest.mark.parametrize("phone", ["0664 1234567", "", "133", "keine"])
def test_a_notice_that_fails_is_reported_once(provider, clock, reports, phone):
    provider.answers = [peers.BROKEN] * 9
    notify(phone)
    sweep_for(clock, 11)
    assert [(type(report), report.recipient_name, report.phone) for report in reports] == [
        (NoticeFailed, "ABI Huber", phone)
    ]


def test_a_provider_that_echoes_the_password_gets_it_into_no_log_or_page(provider, brigade, login, caplog):
    caplog.set_level(logging.DEBUG)
    provider.answers = [(200, json.dumps({"result": PASSWORD}).encode()), (500, PASSWORD.encode())]
    alarm(brigade, "SMS")
    notify()
    sweep()
    pages = [login("lfkdo").get(path).text for path in ("/postausgang/", f"/sirenen/{brigade.pk}/")]
    assert "HTTP 500" in pages[0]
    assert PASSWORD not in "".join([*pages, caplog.text])


def test_a_notice_by_mail_counts_once_the_server_has_taken_it(mail_server):
    notify("", "huber@example.org")
    sweep()
    assert messages_of(1)[0].state.label == "wird gesendet"
    send_due_mails()
    sweep()
    assert (messages_of(1)[0].state.label, len(mail_server.mails)) == ("E-Mail gesendet", 1)


@pytest.mark.parametrize("verdict", [b"550 unknown user", b"451 later", b"\xff garbage", peers.HANG])
def test_a_mail_that_is_not_taken_is_reported_once(mail_server, reports, verdict):
    mail_server.verdict = verdict
    notify("", "huber@example.org")
    send_due_mails()
    sweep()
    sweep()
    assert reports == [NoticeFailed(1, "ABI Huber", "", "Der Mailserver nimmt die E-Mail nicht an")]
    assert link_lights()[1][:2] == ("E-Mail", "danger")


def test_closing_takes_a_waiting_mail_out_of_the_queue(mail_server):
    notify("", "huber@example.org")
    close()
    assert not Mail.objects.exists()


def test_without_a_webhook_an_event_writes_nothing():
    assert publish_event("incident.opened", {"id": 1}) == []


@pytest.mark.parametrize("answer", [peers.BROKEN, peers.HANG, peers.NO_HTTP, (302, b"")])
def test_a_webhook_is_signed_and_retried_with_the_same_id(peer, clock, answer):
    add_webhook("Lagekarte", peer.url, "s" * 32, "Test")
    peer.answers = [answer]
    publish_event("incident.opened", {"place": "Güssing\0"})
    sweep_for(clock, 3)
    first, second = bodies(peer)
    assert (first, first["kind"], first["data"]) == (second, "incident.opened", {"place": "Güssing\0"})
    assert len({verified_nonce("s" * 32, "webhook", each.headers, each.body) for each in peer.requests}) == 2
    assert Transmission.objects.get().state == "confirmed"


def test_a_removed_webhook_gets_nothing_more(peer):
    add_webhook("Lagekarte", peer.url, "s" * 32, "Test")
    publish_event("incident.opened", {})
    remove_webhook(Webhook.objects.get(), "Test")
    sweep()
    assert (peer.requests, Transmission.objects.get().state) == ([], "withdrawn")


def test_a_slow_try_keeps_its_claim_for_as_long_as_its_sender_lives(provider, clock, monkeypatch):
    provider.answers = [peers.HANG]
    taken_by_another, really_wait = [], network_threads.wait

    def wait_while_another_sweeps(*arguments):
        clock.shift(0.8)
        taken_by_another.append(network_threads.claim(lambda now: due(now, "sms")))
        if len(taken_by_another) == 3:
            provider.released.set()
        return really_wait(*arguments)

    monkeypatch.setattr(network_threads, "wait", wait_while_another_sweeps)
    monkeypatch.setattr("sirens.transports.http.TIMEOUT_SECONDS", 30)
    notify()
    sweep()
    assert (taken_by_another[:3], len(provider.requests)) == ([[], [], []], 1)
