"""With the real server, and imports in processes of their own."""

import json

from playwright.sync_api import expect

from accounts.roles import Role

TABLE = "Feuerwehr;Bezirk;Breite;Länge;Fahrzeug\nAu;Nord;47,8;16,5;KLF\n"

DYING_IMPORT = """
import threading
from django.core.files.uploadedfile import SimpleUploadedFile
from florian.setup import jobs

started, real = [], jobs.subprocess.Popen
jobs.subprocess.Popen = lambda *args, **options: started.append(real(*args, **options)) or started[0]
job = jobs.start_preview("Test", "feuerwehren", SimpleUploadedFile("liste.csv", b"x"), {})
watcher = next(thread for thread in threading.enumerate() if thread.name == "import")
started[0].kill()
watcher.join()
job.refresh_from_db()
print(job.state, job.path.exists())
"""


def test_the_lfkdo_uploads_previews_and_confirms_a_table(installation, open_page):
    installation.serve()
    page = open_page(installation, "/einrichtung/", Role.LFKDO)
    page.get_by_role("link", name="Feuerwehren und Fahrzeuge Importieren").click()
    file = {"name": "Feuerwehren Süd.csv", "mimeType": "text/csv", "buffer": TABLE.encode("cp1252")}
    page.get_by_label("Datei").set_input_files(file)
    page.get_by_role("button", name="Hochladen und prüfen").click()
    expect(page.get_by_text("Au: neu im Bezirk Nord (KLF)")).to_be_visible()
    page.get_by_role("button", name="Jetzt importieren").click()
    expect(page.get_by_text("1 Änderung gespeichert")).to_be_visible()
    assert json.loads(installation.run("export_region").stdout)["brigades"][0]["vehicles"] == [
        {"type": "KLF"}
    ]


def test_a_process_that_is_killed_shows_as_failed_at_once(installation):
    assert installation.python(DYING_IMPORT) == "failed False"
