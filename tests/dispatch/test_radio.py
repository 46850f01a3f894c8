import pytest

from dispatch.models import Assignment
from dispatch.radio import read_message
from inputs.refusal import Refusal


def say(line):
    message = read_message(line)
    message.carry_out("Test")
    return message.meaning


def test_an_incident_is_run_from_the_line_alone(valley):
    incident = valley.alarm("Berg", level="B2")
    assert say("BERG besetzt") == f"{incident}: Berg gemeldet, per Funk"
    say("tlf berg aus")
    say("be lf an")
    assert {held.vehicle.type: held.state for held in Assignment.objects.all()} == {
        "TLFA 2000": "out",
        "LF": "on_scene",
    }
    say("berg lage Brand aus, #3 bleibt / Nachlöscharbeiten")
    say("berg ein")
    assert not Assignment.objects.filter(released_at=None).exists()
    say(f"#{incident.pk} ende")
    incident.refresh_from_db()
    assert (incident.state, incident.situation_report) == (
        "closed",
        "Brand aus, #3 bleibt / Nachlöscharbeiten",
    )


def test_a_brigade_in_two_incidents_needs_the_number_unless_only_one_can_be_meant(valley):
    first, second = valley.alarm("Berg", level="B1"), valley.alarm("Berg", level="B1")
    with pytest.raises(Refusal, match=f"#{first.pk}, #{second.pk}"):
        say("berg besetzt")
    assert say(f"#{first.pk} berg besetzt").startswith(str(first))
    assert say("berg tel") == f"{second}: Berg gemeldet, telefonisch"
    assert say("tlf berg aus").startswith(str(second))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "Zum Beispiel"),
        ("au tanzt", "Zum Beispiel"),
        ("feld besetzt", "keine alarmierte"),
        ("dlk au aus", "KLF"),
        ("#99 ende", "99"),
    ],
)
def test_a_line_that_is_not_understood_says_why(valley, line, words):
    valley.alarm("Au", level="B1")
    with pytest.raises(Refusal, match=words):
        say(line)
