"""An incident that changes, worked from the console."""

from playwright.sync_api import expect

from tests.browser.keyboard import press_alarm, see_proposal, type_call
from tests.installation import wait_for


def radio(page, line):
    page.keyboard.press("F4")
    page.keyboard.type(line)
    page.keyboard.press("Enter")


def test_a_wrong_village_is_corrected_and_a_ladder_replaced_by_keyboard_alone(florian, console):
    type_call(console, "haupt 1 feld", "zimmerbrand", "B2")
    console.keyboard.press("Alt+O")
    console.keyboard.type("3")
    see_proposal(console, "TMB 27")
    incident = press_alarm(console)
    wait_for(lambda: ("Feld", "F") in florian.sounded(incident))

    expect(console.locator("#change")).to_be_visible()
    console.keyboard.press("Alt+N")
    expect(console.locator("#call-title")).to_contain_text("ändern")
    console.keyboard.press("Escape")
    console.keyboard.type("haupt 1 berg")
    see_proposal(console, "Hauptstraße 1, Berg")
    expect(console.locator("#needless")).to_contain_text("Feld")
    assert press_alarm(console) == incident
    expect(console.locator("#untold")).to_contain_text("Feld zurückrufen")
    expect(console.locator("#needs")).to_contain_text("DLK 23-12 Dorf")

    radio(console, "dlk dorf kann nicht")
    expect(console.locator("#gap")).to_contain_text("Ersatz: Feld: F (TMB 27)")
    expect(console.locator("#board")).to_contain_text("Es fehlt: 1 × DLK/TMB")
    console.keyboard.press("Alt+E")
    expect(console.locator("#needs")).to_contain_text("TMB 27 Feld")
    expect(console.locator("#gap")).to_have_count(0)
    expect(console.locator("#tasks")).not_to_contain_text("Feld zurückrufen")
    wait_for(lambda: florian.sounded(incident).count(("Feld", "F")) == 2)


def test_the_radio_line_asks_before_it_closes_an_incident_with_others_out(florian, console):
    incident = florian.alarm("Au", level="B2")
    questions = []
    console.once("dialog", lambda dialog: (questions.append(dialog.message), dialog.dismiss()))
    radio(console, "au ende")
    expect(console.locator("#radio-meaning")).to_have_text("Nicht abgeschlossen.")
    assert ("Berg" in questions[0], florian.open_ids()) == (True, [incident])

    console.once("dialog", lambda dialog: dialog.accept())
    console.keyboard.press("Enter")
    expect(console.locator("#board li")).to_have_count(0)


def test_two_incidents_are_merged_and_closed_as_a_false_alarm(florian, console):
    first, second = florian.alarm("Au", level="B1"), florian.alarm("Berg", level="B1")
    console.locator(f"#show-{second}").click()
    console.locator("#more summary").click()
    console.locator("#merge").click()
    console.locator("#merge-dialog select").select_option(str(first))
    console.locator("#merge-dialog .primary").click()
    expect(console.locator("#middle-title")).to_have_text(f"Einsatz {first}")
    expect(console.locator("#forces")).to_contain_text("Berg")

    console.locator("#close").click()
    expect(console.locator("#close-dialog")).to_contain_text("Noch im Einsatz: Au, Berg")
    console.locator("#close-dialog select").select_option(label="Fehlalarm")
    console.locator("#close-dialog .primary").click()
    expect(console.locator("#incident-times")).to_contain_text("Fehlalarm")
    expect(console.locator("#tasks")).to_contain_text("Storno an Berg")


def test_a_reminder_with_a_wrong_time_keeps_its_text(florian, console):
    console.keyboard.press("Alt+I")
    console.keyboard.type("Bauhof anrufen")
    console.keyboard.press("Tab")
    console.keyboard.type("bald\n")
    expect(console.locator("#note-dialog [data-refusal]")).to_contain_text("„bald“ ist keine Zeit")
    console.locator("#note-dialog [name=when]").fill("15")
    console.keyboard.press("Enter")
    expect(console.locator("#tasks")).to_contain_text("Bauhof anrufen")
