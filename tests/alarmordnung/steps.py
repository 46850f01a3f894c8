"""What users do, in one line each."""

from html.parser import HTMLParser

from django.urls import reverse

from alarmordnung.approval.decisions import approve_version
from alarmordnung.approval.drafts import open_draft, save_draft
from alarmordnung.approval.signing import sign_version
from alarmordnung.sheets.identity import Sheet
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import propose

B2_SILENT = {"cells": {"B2": {"work": "SA2", "leisure": "F", "weekend": "F"}}}


def url(name, *arguments):
    return reverse(f"alarmordnung:{name}", args=[getattr(one, "pk", one) for one in arguments])


def drafted(client, content=None, kind="order"):
    grant = client.user.held_grants[0]
    sheet = Sheet(kind, grant.brigade_id, grant.district, grant.section, grant.service)
    draft = open_draft(client.user, sheet)
    return draft if content is None else save_draft(client.user, draft.pk, content, seen=draft.sha256)


def signed(client, content=B2_SILENT, kind="order", start=None):
    draft = drafted(client, content, kind)
    return sign_version(client.user, draft.pk, seen=draft.sha256, start=start)


def approved(author, approver, content=B2_SILENT, kind="order", start=None):
    return approve_version(approver.user, signed(author, content, kind, start).pk, step="lfkdo")


def alarm(where="A-Dorf", level="B2", at="2026-03-11T10:00"):
    plan = propose(Call(where=where, level=level, at=at))
    return {line.brigade.name: "+".join(line.signals) for line in plan.lines}


class _Inputs(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values = {}

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        sent = given.get("type") not in ("checkbox", "radio", "file") or "checked" in given
        if tag == "input" and "name" in given and sent and "disabled" not in given:
            self.values.setdefault(given["name"], []).append(given.get("value", "on" * ("checked" in given)))


def inputs_of(response):
    """What a browser would send for the page's input elements."""
    parser = _Inputs()
    parser.feed(response.text)
    return parser.values


def submit(client, address, changes, **options):
    return client.post(address, inputs_of(client.get(address)) | changes, **options)


def typed(client, address, changes):
    """The editor as it answers while one types."""
    return submit(client, address, changes, headers={"HX-Request": "true"}).context["editor"]
