from geo.geometry.values import Point
from live.locking import exclusive
from sirens.models import Receipt, Simulator, StationEvent, Transmission
from sirens.outbox.sending import send_alarm
from sirens.outbox.states import activations
from sirens.privacy.retention import blank_old_local_texts, blank_remarks
from sirens.simulation.simulator import store_text, trigger_locally
from sirens.text.alarm_text import AlarmText
from tests.sirens.doing import sweep


def everything():
    return str([list(model.objects.values()) for model in (Transmission, Receipt, Simulator, StationEvent)])


def test_only_the_remarks_of_the_named_incidents_are_forgotten(brigade, clock):
    for incident, remarks in ((1, "Frau Huber/Tel. 0664"), (2, "Herr Maier")):
        text = AlarmText("A-Dorf", "", "B2", "Brand", "A-Dorf", "Gasse", "1", ("SRF",), remarks)
        send_alarm(brigade.pk, ["F", "SMS"], text, incident_id=incident, point=Point(47, 16))
    sweep()
    for _ in range(2):
        with exclusive():
            blank_remarks([1])
    assert ("Huber" in everything(), "Maier" in everything()) == (False, True)
    assert activations(1)[0].text == "A-Dorf/F/B2/Brand/A-Dorf/Gasse/1/SRF"


def test_the_text_of_a_local_trigger_is_forgotten_after_90_days(brigade, clock):
    store_text(brigade.pk, "Brand bei Huber")
    trigger_locally(brigade.pk, "F")
    store_text(brigade.pk, "")
    for days, kept in ((89, True), (2, False)):
        clock.shift(days * 86400)
        blank_old_local_texts()
        assert ("Huber" in everything()) == kept
