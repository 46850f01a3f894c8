"""The alarm list of a special service (DA section 11)."""

from django.template.defaultfilters import filesizeformat

from alarmordnung.models import Attachment, FormVersion
from alarmordnung.orders.checks import Finding
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.layout import Table


def check(version: FormVersion, book: RuleBook) -> list[Finding]:
    people = version.content.get("people", [])
    phones = [person["phone"] for person in people]
    findings = [
        Finding(("people", person["name"]), "Diese Nummer steht schon weiter oben", blocking=False)
        for place, person in enumerate(people)
        if person["phone"] in phones[:place]
    ]
    if not people:
        findings.append(Finding(("people",), "Die Alarmliste nennt niemanden", blocking=False))
    return findings + [
        Finding(("attachments", file["name"]), "Die Datei fehlt; bitte entfernen und neu hochladen")
        for file in version.content.get("attachments", [])
        if not Attachment.objects.filter(pk=file["sha256"]).exists()
    ]


def tables(version: FormVersion, book: RuleBook) -> list[Table]:
    content = version.content
    people = [
        [f"{place}.", person["name"], person.get("role", ""), person["phone"]]
        for place, person in enumerate(content.get("people", []), 1)
    ]
    files = [
        [file["name"], f"{filesizeformat(file['size'])}, SHA-256 {file['sha256']}"]
        for file in content.get("attachments", [])
    ]
    notes = [["Hinweise", content["notes"]]] if content.get("notes") else []
    further = [
        Table("Ablauf", ["Angabe", "Text"], notes, (1, 5)),
        Table("Anhänge", ["Datei", "Inhalt"], files, (1, 2)),
    ]
    return [
        Table("Telefonliste", ["Reihung", "Name", "Funktion", "Telefon"], people, (1, 3, 3, 2)),
        *(table for table in further if table.rows),
    ]
