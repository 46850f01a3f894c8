from dispatch.incidents.answering import record_not_reached, tick_off
from dispatch.incidents.changing import Change, change_incident
from dispatch.models import Task
from sirens.simulation.simulator import set_fault, set_link
from tests.valley import region


def test_the_phone_chain_goes_down_the_ranks_and_then_to_level_1_by_itself(valley):
    incident = valley.alarm("Au", "Türöffnung")
    called = []
    while chain := valley.tasks("phone_chain"):
        called.append(chain[0].current_contact["role"])
        assert valley.sounded(incident) == []
        for _double_press in range(2):
            record_not_reached(chain[0].pk, chain[0].position, "Test")
    incident.refresh_from_db()
    assert (called, incident.level) == (["FKdt", "FKdt-Stv", "ZKdt"], "T1")
    assert incident.deployments.get().signals == ["SMS", "TEL"]


def test_a_commander_who_is_reached_ends_the_chain_and_starts_no_deadline(valley):
    incident = valley.alarm("Au", level="B0")
    tick_off(valley.tasks("phone_chain")[0].pk, "Huber")
    valley.wait(hours=1)
    assert (valley.tasks(), valley.sounded(incident)) == ([], [])
    assert incident.journal.filter(actor="Huber", text__startswith="FKdt Anna Adler erreicht").exists()


def test_a_siren_after_a_call_that_was_answered_still_needs_its_report(valley):
    incident = valley.alarm("Au", level="B0")
    tick_off(valley.tasks("phone_chain")[0].pk, "Test")
    change_incident(incident.pk, Change(level="B1"), "Test")
    valley.wait(minutes=8)
    assert valley.sounded(incident)[:2] == [("Au", "SA2"), ("Au", "F")]


def test_a_chain_that_stands_still_for_three_minutes_is_urgent(valley):
    valley.alarm("Au", level="B0")
    valley.wait(seconds=179)
    assert valley.tasks("phone_chain")[0].urgency == Task.Urgency.SOON
    valley.wait(seconds=1)
    assert valley.tasks("phone_chain")[0].urgency == Task.Urgency.URGENT


def test_the_afkdt_is_that_of_the_responsible_brigades_section(valley):
    valley.alarm("Feld", level="B2")
    told = {task.subject: task.contacts for task in valley.tasks("notify")}
    assert [contact["name"] for contact in told["AFKdt"]] == ["Franz Fink"]
    assert told["Polizei"][0]["phone"] == "133"


def test_each_person_is_a_task_once_and_is_ticked_off_with_time_and_name(valley):
    incident = valley.alarm("Berg", level="B2")
    police = next(task for task in valley.tasks() if task.subject == "Polizei")
    tick_off(police.pk, "Huber")
    change_incident(incident.pk, Change(level="B3"), "Test")
    assert [task.text for task in valley.tasks()] == [
        "AFKdt alarmieren",
        *(f"{role} verständigen" for role in ("Rettungsdienst", "BFKdt", "LFKdt")),
    ]
    police.refresh_from_db()
    assert (police.done_by, police.done_at) == ("Huber", incident.opened_at)


def test_another_states_brigade_is_a_phone_task_to_its_control_centre(valley):
    data = region()
    data["brigades"][3]["control_centre"] = {"name": "Florian Steiermark", "phone": "01 9999 041"}
    valley.load(data)
    incident = valley.alarm("Eck", level="B1")
    [task] = valley.tasks("control_centre")
    assert (task.contacts[0]["name"], valley.sounded(incident)) == ("Florian Steiermark", [])
    tick_off(task.pk, "Test")
    assert incident.deployments.get().reported_at


def test_an_unconfirmed_alarm_is_a_task_until_the_retries_get_through(valley):
    set_link(valley.id_of("Au"), command_loss=1)
    incident = valley.alarm("Au", level="B1")
    valley.wait(seconds=10)
    assert [contact["role"] for contact in valley.tasks("unconfirmed")[0].contacts] == [
        "FKdt",
        "Gerätewart Funk",
    ]
    set_link(valley.id_of("Au"))
    assert (valley.sounded(incident), valley.tasks("unconfirmed")) == ([("Au", "SA2")], [])


def test_a_fault_message_is_a_task_with_the_same_numbers(valley):
    set_fault(valley.id_of("Au"), "Netzausfall")
    valley.sweep()
    [task] = valley.tasks("fault")
    assert "Netzausfall" in task.text
    assert len(task.contacts) == 2
