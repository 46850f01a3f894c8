from playwright.sync_api import expect

from accounts.roles import Role

TABLE = "Name;Art;Breite;Länge\nLöschteich Au;Teich;47,8;16,5\n"
NAMES = "from geo.water.supply import current_supply; print(*(s.name for s in current_supply().sources))"


def test_only_the_lfkdo_may_remove_a_list(login):
    path = "/einrichtung/loeschwasser/entfernen/"
    assert login(Role.DISPATCHER).post(path, {"name": "Au"}).status_code == 403
    assert "Es gibt keine Liste „Au“" in login(Role.LFKDO).post(path, {"name": "Au"}, follow=True).text


def test_the_lfkdo_imports_a_list_by_name_and_removes_it(installation, open_page):
    installation.serve()
    page = open_page(installation, "/einrichtung/", Role.LFKDO)
    page.get_by_role("link", name="Löschwasser Importieren").click()
    file = {"name": "Export.csv", "mimeType": "text/csv", "buffer": TABLE.encode("cp1252")}
    page.get_by_label("Datei").set_input_files(file)
    page.get_by_label("Name der Liste").fill("<b>Au</b>")
    page.get_by_role("button", name="Hochladen und prüfen").click()
    expect(page.get_by_text("Neue Liste „<b>Au</b>“: 1 Löschteich")).to_be_visible()
    page.get_by_role("button", name="Jetzt importieren").click()
    page.get_by_role("link", name="Weiter zur Übersicht").click()
    expect(page.get_by_text("1 Löschteich (aus 1 Liste)")).to_be_visible()
    assert installation.python(NAMES) == "Löschteich Au"
    page.get_by_role("link", name="Löschwasser Importieren").click()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="<b>Au</b> Entfernen").click()
    expect(page.get_by_text("Die Liste „<b>Au</b>“ ist entfernt.")).to_be_visible()
    assert installation.python(NAMES) == ""
