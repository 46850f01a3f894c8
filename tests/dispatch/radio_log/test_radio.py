import pytest

from dispatch.models import Assignment
from dispatch.radio_log.radio import read_message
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


@pytest.mark.parametrize(
    ("line", "meaning"),
    [
        ("  Berg,  besetzt. ", "Berg gemeldet, per Funk"),
        ("ff berg ist besetzt", "Berg gemeldet, per Funk"),
        ("berg: telefonisch", "Berg gemeldet, telefonisch"),
        ("berg aus", "TLFA 2000 und LF Berg ausgerückt"),
        ("tank und lf berg rücken aus", "TLFA 2000 und LF Berg ausgerückt"),
        ("tank berg an", "TLFA 2000 Berg am Einsatzort"),
        ("berg tlf 2000 ausgerueckt!", "TLFA 2000 Berg ausgerückt"),
        ("lfa berg aus 1:8", "LF Berg ausgerückt, 1:8"),
        ("lf berg aus, 1/8", "LF Berg ausgerückt, 1:8"),
        ("lf berg aus 1 : 8", "LF Berg ausgerückt, 1:8"),
        ("lf berg 1:8 aus", "LF Berg ausgerückt, 1:8"),
        ("pumpe florian berg aus mit 9 Mann", "LF Berg ausgerückt, 9"),
        ("dlk 23/12 dorf aus", "DLK 23-12 Dorf ausgerückt"),
        ("leiter dorf faellt aus", "DLK 23-12 Dorf kann nicht"),
        ("dlk dorf kann nicht, kein Fahrer", "DLK 23-12 Dorf kann nicht"),
        ("berg hat keine leute", "Berg kann nicht"),
        ("berg EL: HBI Huber", "Einsatzleiter HBI Huber"),
        ("lage #{id} Brand aus", "Lagemeldung eintragen"),
        ("notiz #{id} Schlüssel beim Nachbarn", "Notiz eintragen"),
        ("# {id} berg besetzt", "Berg gemeldet, per Funk"),
        ("{id} berg besetzt", "Berg gemeldet, per Funk"),
    ],
)
def test_a_sloppy_line_is_understood(valley, line, meaning):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    assert say(line.format(id=incident.pk)) == f"{incident}: {meaning}"


@pytest.mark.parametrize(
    "line",
    [
        "berg nicht besetzt",
        "berg ist nicht aus",
        "lf berg noch nicht an",
        "lf berg nicht defekt",
        "berg brand aus",
        "berg besetzt?",
        "berg aus 1:8",
        "berg besetzt 1:8",
        "berg lage",
        "berg el",
        "notiz",
        "ende",
        "berg ende vielleicht",
        "tlf aus",
        "#" + "9" * 30 + " ende",
    ],
)
def test_a_line_that_denies_doubts_or_leaves_something_out_is_refused(valley, line):
    valley.alarm("Berg", "Zimmerbrand", floor=2)
    with pytest.raises(Refusal):
        read_message(line)


def test_a_brigade_arrives_with_the_vehicles_that_had_left_and_their_crew_is_kept(valley):
    valley.alarm("Berg", level="B2")
    say("lf berg aus 1:8")
    say("berg an")
    assert {held.vehicle.type: (held.state, held.crew) for held in Assignment.objects.all()} == {
        "TLFA 2000": ("alarmed", ""),
        "LF": ("on_scene", "1:8"),
    }


def test_ende_asks_while_another_brigade_is_out_and_closes_only_after_the_yes(valley, login):
    incident, console = valley.alarm("Berg", "Zimmerbrand", floor=2), login("dispatcher")
    line = {"line": "berg einsatzende fehlalarm.", "do": "1"}
    assert "Noch im Einsatz: Dorf" in console.post("/leitstelle/funk/", line).json()["question"]
    incident.refresh_from_db()
    assert incident.is_open
    console.post("/leitstelle/funk/", line | {"sure": "1"})
    incident.refresh_from_db()
    assert (incident.state, incident.outcome) == ("closed", "false_alarm")


def test_ende_asks_while_an_urgent_task_is_open_and_not_otherwise(valley):
    valley.alarm("Berg", level="B1")
    valley.alarm("Eck", level="B1", persons_in_danger=True)
    say("berg aus"), say("eck aus")
    assert read_message("berg ende").question == ""
    assert "Dringend offen: Rettungsdienst" in read_message("eck ende").question


@pytest.mark.parametrize("said", ["dlk", "dlk/tmb", "drehleiter"])
def test_a_ladder_may_be_called_by_what_the_plan_asked_for(valley, said):
    valley.alarm("Feld", "Zimmerbrand", floor=3)
    assert say(f"{said} feld kann nicht").endswith("TMB 27 Feld kann nicht")
