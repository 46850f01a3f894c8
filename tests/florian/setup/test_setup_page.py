import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from accounts.models import AuditEntry
from accounts.roles import Role
from alarmordnung.models import Brigade
from florian.models import ImportJob
from florian.setup import jobs
from florian.setup.kinds import KINDS
from florian.setup.running import run_job
from geo.datasets.sources import Source
from geo.storage.store import loaded, read_source
from tests.alarmordnung.imports.regions import AU, load
from tests.land import store_villages

TABLE = "Feuerwehr;Bezirk;Breite;Länge;Fahrzeug\nAu;Nord;47,8;16,5;KLF\n"


@pytest.fixture
def office(login, monkeypatch):
    """The LFKdo's client. Jobs run at once, since another process could not see the test's database."""
    monkeypatch.setattr(jobs, "launch", lambda job: run_job(ImportJob.objects.get(pk=job.pk)))
    return login(Role.LFKDO)


def upload(client, text, key="feuerwehren", name="liste.csv", **options):
    file = SimpleUploadedFile(name, text.encode())
    return client.post(f"/einrichtung/{key}/", {"file": file, **options}, follow=True)


def press(client, action):
    return client.post(f"/einrichtung/import/{ImportJob.objects.first().pk}/{action}/", follow=True)


def test_the_page_says_what_is_loaded_and_what_is_missing(office):
    assert (
        "fehlt noch: Straßenkarte, Feuerwehren und Fahrzeuge, Funktionäre" in office.get("/einrichtung/").text
    )
    store_villages()
    load(AU)
    page = office.get("/einrichtung/").text
    assert "fehlt noch: Funktionäre." in page
    assert "3 Adressen, 3 Orte (aus land.osm" in page
    assert "1 Feuerwehr, 0 Fahrzeuge" in page


def test_only_the_lfkdo_may_import(login):
    assert upload(login(Role.DISPATCHER), TABLE).status_code == 403


def test_nothing_is_stored_until_the_preview_is_confirmed(office):
    assert "Au: neu im Bezirk Nord (KLF)" in upload(office, TABLE).text
    assert not Brigade.objects.exists()
    assert "1 Änderung gespeichert" in press(office, "bestaetigen").text
    assert "1 Änderung gespeichert" in press(office, "bestaetigen").text
    assert Brigade.objects.get().name == "Au"
    assert AuditEntry.objects.get(action="Stammdaten importiert").actor == str(office.user)
    assert not ImportJob.objects.get().path.exists()


def test_a_discarded_preview_cannot_be_confirmed(office):
    upload(office, TABLE)
    press(office, "verwerfen")
    assert "verworfen" in press(office, "bestaetigen").text
    assert not Brigade.objects.exists()
    assert not ImportJob.objects.get().path.exists()


def test_a_preview_that_went_stale_is_shown_again(office):
    upload(office, TABLE)
    load(AU | {"vehicles": [{"type": "MTF"}]})
    page = press(office, "bestaetigen").text
    assert "Seit der Vorschau" in page
    assert "Fahrzeug MTF wird ausgeschieden" in page
    assert not Brigade.objects.filter(vehicles__retired=True).exists()


@pytest.mark.parametrize("key", KINDS)
def test_each_import_refuses_a_file_of_the_wrong_kind_by_name(office, key):
    page = upload(office, "Sehr geehrte Damen und Herren!", key, "<brief>.txt", state="Burgenland").text
    job = ImportJob.objects.get()
    assert (job.state, job.message[:11]) == ("refused", "<brief>.txt")
    assert "&lt;brief&gt;.txt</h1>" in page


def test_an_imports_options_reach_the_importer(office):
    square = [[[16.5, 47.8], [16.6, 47.8], [16.6, 47.9], [16.5, 47.9], [16.5, 47.8]]]
    shape = {"type": "Polygon", "coordinates": square}
    features = [{"type": "Feature", "properties": {"name": "Au"}, "geometry": shape}]
    upload(
        office,
        json.dumps({"type": "FeatureCollection", "features": features}),
        "grenzen",
        "g.json",
        places="on",
    )
    assert not loaded()
    press(office, "bestaetigen")
    assert [boundary.is_municipality for boundary in read_source(Source.BOUNDARIES).boundaries] == [False]


def test_a_job_that_went_silent_is_shown_as_failed_and_blocks_no_other(office):
    ImportJob.objects.create(kind="karte", file_name="land.pbf", state="importing")
    assert "„land.pbf“ wird importiert. Bitte warten" in upload(office, TABLE).text
    ImportJob.objects.update(alive_at=timezone.now() - timedelta(minutes=3))
    assert "fehlgeschlagen" in office.get("/einrichtung/").text
    assert "Vorschau" in upload(office, TABLE).text


def test_the_template_and_the_export_are_downloads(office):
    load(AU)
    template = office.get("/einrichtung/feuerwehren/vorlage/")
    assert template.headers["Content-Disposition"] == 'attachment; filename="feuerwehren.xlsx"'
    assert office.get("/einrichtung/karte/vorlage/").status_code == 404
    assert office.get("/einrichtung/export/").json()["brigades"] == [AU]
