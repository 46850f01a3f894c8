"""Run inside an installation: six people take each step of one form in the same moment."""

import json
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from threading import Barrier

from django.db import IntegrityError, connection, transaction

from accounts.models import Grant, User
from alarmordnung.approval.decisions import approve_version
from alarmordnung.approval.drafts import open_draft, save_draft
from alarmordnung.approval.pdf import pdf_of
from alarmordnung.approval.signing import sign_version
from alarmordnung.models import FormVersion, SealKey
from alarmordnung.sheets.identity import Sheet
from inputs.refusal import Refusal
from tests.alarmordnung.brigades import store_brigades

PEOPLE = 6


def people(role, **scope):
    users = [User.objects.create(username=f"{role}{number}") for number in range(PEOPLE)]
    Grant.objects.bulk_create(Grant(user=user, role=role, **scope) for user in users)
    return users


def at_once(users, step):
    """The results of those who were not refused."""
    barrier = Barrier(len(users))

    def attempt(user):
        barrier.wait()
        try:
            return step(user)
        except Refusal:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(len(users)) as pool:
        return [result for result in pool.map(attempt, users) if result]


def race():
    store_brigades()
    authors, approvers = people("district", district="Nord"), people("lfkdo")
    drafts = at_once(authors, lambda user: open_draft(user, Sheet("special_orders", district="Nord")))
    draft, entry = drafts[0], {"name": "Süd", "kind": "object", "lat": 47.0, "lon": 16.520001}
    saved = at_once(
        authors,
        lambda user: save_draft(
            user, draft.pk, {"entries": [entry | {"notes": str(user)}]}, seen=draft.sha256
        ),
    )
    signed = at_once(authors, lambda user: sign_version(user, draft.pk, seen=saved[0].sha256))
    approved = at_once(approvers, lambda user: approve_version(user, draft.pk, step="lfkdo"))
    pdfs = at_once(approvers[:2], lambda user: pdf_of(approved[0]))
    print(json.dumps([len(set(drafts)), len(saved), len(signed), len(approved), len(set(pdfs))]))


def describe():
    version = FormVersion.objects.get(signed_at__isnull=False)
    try:
        with transaction.atomic():
            FormVersion.objects.filter(pk=version.pk).update(content={})
        guarded = False
    except IntegrityError:
        guarded = True
    sealed = sha256(bytes(SealKey.objects.get().key) + pdf_of(version)).hexdigest()
    print(
        json.dumps({"guarded": guarded, "as signed": version.sha256 == version.signed_sha256, "seal": sealed})
    )
