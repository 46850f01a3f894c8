from datetime import timedelta

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.models import AuditEntry, Grant, Mail, User
from accounts.roles import Role
from alarmordnung.approval.decisions import approve_version, return_version
from alarmordnung.approval.drafts import Outdated, discard_draft, save_draft
from alarmordnung.approval.rights import awaiting
from alarmordnung.approval.signing import sign_version, withdraw_version
from alarmordnung.approval.timeline import standing_of
from alarmordnung.in_effect.rulebook_choice import active_rulebook, choose_rulebook
from alarmordnung.in_effect.versions import versions_in_force
from alarmordnung.models import Brigade, Decision, FormVersion
from inputs.refusal import Refusal
from tests.accounts.credentials import PASSWORD, code_of
from tests.alarmordnung.steps import B2_SILENT, alarm, approved, drafted, signed, url

OTHER = {"cells": {"B2": {"work": "SA5"}}}


def in_days(days):
    return timezone.now() + timedelta(days)


def sign_online(client, draft, **changes):
    TOTPDevice.objects.get_or_create(user=client.user)
    values = {"seen": draft.sha256, "password": PASSWORD, "code": code_of(client.user)}
    response = client.post(url("sign", draft), values | changes)
    draft.refresh_from_db()
    return response


def test_only_the_approval_changes_the_plan(commander, lfkdo):
    first = FormVersion.objects.get()
    version = signed(commander)
    assert alarm() == {"A-Dorf": "F"}
    lfkdo.post(url("approve", version), {"step": "lfkdo"})
    version.refresh_from_db()
    assert alarm() == {"A-Dorf": "SA2"}
    assert [standing_of(one).label for one in (first, version)] == ["Abgelöst", "In Kraft"]


def test_a_signature_binds_name_rank_time_and_hash(commander):
    User.objects.filter(pk=commander.user.pk).update(first_name="Eva", last_name="Groß", rank="HBI")
    draft = drafted(commander, {"cells": {"B2": {"work": "SA2"}}})
    sign_online(commander, draft)
    User.objects.filter(pk=commander.user.pk).update(rank="ABI")
    draft.refresh_from_db()
    assert (draft.state, draft.signer_rank, draft.signer_name) == ("signed", "HBI", "Eva Groß")
    assert timezone.now() - draft.signed_at < timedelta(minutes=5)
    # printf '{"cells":{"B2":{"work":"SA2"}}}' | sha256sum
    assert draft.signed_sha256 == "207d4457bd0db10a7a0b51647ae3c7fce9918de1284234f425a74d4271660043"


@pytest.mark.parametrize("wrong", [{"password": "falsch"}, {"code": ""}, {"start": "2001-01-01"}])
def test_nothing_is_signed_without_password_code_and_a_possible_date(commander, wrong):
    draft = drafted(commander, B2_SILENT)
    assert "errorlist" in sign_online(commander, draft, **wrong).text
    assert draft.state == "draft"


def test_one_signs_only_the_content_that_was_shown(commander, deputy):
    shown = drafted(commander, B2_SILENT)
    drafted(deputy, OTHER)
    assert f"{deputy.user} hat den Entwurf inzwischen geändert" in sign_online(commander, shown).text
    assert shown.state == "draft"


def test_a_stale_save_or_discard_is_refused(commander, deputy):
    stale = drafted(commander)
    drafted(deputy, OTHER)
    with pytest.raises(Outdated):
        save_draft(commander.user, stale.pk, B2_SILENT, seen=stale.sha256)
    with pytest.raises(Outdated):
        discard_draft(commander.user, stale.pk, seen=stale.sha256)
    assert drafted(commander).content == OTHER


def test_a_discarded_draft_leaves_no_gap_in_the_numbers(commander):
    draft = drafted(commander, OTHER)
    discard_draft(commander.user, draft.pk, seen=draft.sha256)
    again = drafted(commander)
    assert (again.number, again.content["cells"]["B2"]["work"]) == (2, "F")


@pytest.mark.parametrize(
    "change", [{"content": OTHER}, {"signer_name": "X"}, {"signed_at": None}, {"state": "draft"}]
)
def test_the_database_refuses_to_change_a_signed_version(commander, change):
    rows = FormVersion.objects.filter(pk=signed(commander).pk)
    with pytest.raises(IntegrityError, match="cannot change"), transaction.atomic():
        rows.update(**change)


def test_the_database_keeps_signed_versions_and_decisions(commander, lfkdo):
    version = approved(commander, lfkdo)
    waiting = signed(commander, OTHER)
    for attempt in (
        lambda: FormVersion.objects.filter(pk=version.pk).update(valid_from=in_days(3)),
        lambda: Decision.objects.update(name="X"),
        waiting.delete,
    ):
        with pytest.raises(IntegrityError), transaction.atomic():
            attempt()


def test_nobody_approves_what_they_signed(commander, lfkdo):
    Grant.objects.create(user=commander.user, role=Role.LFKDO)
    version = signed(commander)
    assert "selbst unterschrieben" in commander.post(url("approve", version), {"step": "lfkdo"}).text
    assert alarm() == {"A-Dorf": "F"}


def test_the_second_of_two_deciders_is_told(commander, lfkdo, login):
    version = approved(commander, lfkdo)
    late = login(Role.LFKDO).post(url("send_back", version), {"step": "lfkdo", "reason": "Nein"})
    assert "wartet nicht mehr auf eine Entscheidung (Genehmigt)" in late.text
    assert version.decisions.count() == 1


def test_the_checks_run_again_at_signing_and_at_approval(commander, lfkdo):
    draft = drafted(commander, B2_SILENT)
    Brigade.objects.update(has_pagers=False)
    with pytest.raises(Refusal, match="Rufempfänger"):
        sign_version(commander.user, draft.pk, seen=draft.sha256)
    Brigade.objects.update(has_pagers=True)
    sign_version(commander.user, draft.pk, seen=draft.sha256)
    Brigade.objects.update(has_pagers=False)
    with pytest.raises(Refusal, match="Rufempfänger"):
        approve_version(lfkdo.user, draft.pk, step="lfkdo")
    assert not Decision.objects.exists()


def test_a_returned_version_needs_a_reason_and_is_the_start_of_the_next_draft(commander, lfkdo):
    version = signed(commander)
    with pytest.raises(Refusal, match="begründen"):
        return_version(lfkdo.user, version.pk, step="lfkdo", reason=" ")
    lfkdo.post(url("send_back", version), {"step": "lfkdo", "reason": "Zu wenige <Pager>"})
    assert "Zu wenige &lt;Pager&gt;" in commander.get(url("version", version)).text
    assert "Zu wenige <Pager>" in Mail.objects.filter(to=commander.user.email).last().body
    assert (drafted(commander).number, drafted(commander).content) == (3, B2_SILENT)


def test_a_signed_version_is_withdrawn_before_it_is_changed(commander, lfkdo):
    version = signed(commander)
    with pytest.raises(Refusal, match="wartet auf die Genehmigung"):
        drafted(commander)
    withdraw_version(commander.user, version.pk)
    assert awaiting(lfkdo.user, active_rulebook()) == []
    assert drafted(commander).content == B2_SILENT


def test_a_version_from_a_date_holds_from_that_midnight(commander, lfkdo):
    day = timezone.localdate() + timedelta(10)
    version = approved(commander, lfkdo, start=day)
    assert f"{timezone.localtime(version.valid_from):%F %T}" == f"{day} 00:00:00"
    assert version not in versions_in_force(version.valid_from - timedelta(seconds=1))
    assert version in versions_in_force(version.valid_from)


def test_the_approver_may_put_the_start_off_but_not_forward(commander, lfkdo):
    wished = timezone.localdate() + timedelta(10)
    for asked, given in ((-5, 0), (5, 5)):
        version = signed(commander, start=wished)
        version = approve_version(lfkdo.user, version.pk, step="lfkdo", start=wished + timedelta(asked))
        assert timezone.localdate(version.valid_from) == wished + timedelta(given)


def test_a_version_that_waits_for_its_date_never_undoes_a_newer_one(commander, lfkdo):
    waiting = approved(commander, lfkdo, start=timezone.localdate() + timedelta(10))
    newer = approved(commander, lfkdo, OTHER)
    assert versions_in_force(in_days(20)) == [newer]
    assert standing_of(waiting).label == "Abgelöst"


def test_both_sides_are_told_and_the_change_is_logged(commander, deputy, lfkdo):
    approved(commander, lfkdo)
    told = {
        client: [
            mail.subject.split(": ")[-1] for mail in Mail.objects.filter(to=client.user.email).order_by("id")
        ]
        for client in (deputy, lfkdo)
    }
    assert told == {deputy: ["unterschrieben", "genehmigt"], lfkdo: ["zu genehmigen", "genehmigt"]}
    assert AuditEntry.objects.get(action="Entwurf geändert").details == "B2, Werktags Arbeitszeit: F → SA2"


def test_upper_austria_approves_by_afk_and_then_bfk(commander, lfkdo, login):
    choose_rulebook("Test", "ooe-2016")
    afk = login(Role.SECTION_COMMANDER, district="Nord", section="1").user
    stranger = login(Role.SECTION_COMMANDER, district="Nord", section="2").user
    bfk = login(Role.DISTRICT_COMMANDER, district="Nord").user
    version = signed(commander, {})
    for user, step in ((bfk, "district"), (bfk, "section"), (stranger, "section"), (lfkdo.user, "section")):
        with pytest.raises(Refusal):
            approve_version(user, version.pk, step=step)
    assert approve_version(afk, version.pk, step="section").state == "signed"
    assert [awaiting(user, active_rulebook()) for user in (afk, bfk)] == [[], [version]]
    assert approve_version(bfk, version.pk, step="district").state == "approved"


def test_the_lfkdo_stands_in_for_an_afk_who_signed_the_form(commander, lfkdo):
    choose_rulebook("Test", "ooe-2016")
    Grant.objects.create(user=commander.user, role=Role.SECTION_COMMANDER, district="Nord", section="1")
    assert [signed(commander, {})] == awaiting(lfkdo.user, active_rulebook())


def test_who_may_read_a_version_depends_on_its_state(commander, lfkdo, login, brigades):
    readers = {
        "lfkdo": lfkdo,
        "own AFKdt": login(Role.SECTION_COMMANDER, district="Nord", section="1"),
        "other AFKdt": login(Role.SECTION_COMMANDER, district="Nord", section="2"),
        "neighbour": login(Role.COMMANDER, brigade_id=brigades["B-Dorf"].pk),
        "dispatcher": login(Role.DISPATCHER),
    }

    def admitted(version):
        return {name for name, one in readers.items() if one.get(url("version", version)).status_code == 200}

    assert admitted(drafted(commander)) == set()
    version = signed(commander)
    assert admitted(version) == {"lfkdo", "own AFKdt"}
    approve_version(lfkdo.user, version.pk, step="lfkdo")
    assert admitted(version) == {"lfkdo", "own AFKdt", "dispatcher"}


def test_a_commander_cannot_open_another_brigades_draft(commander, brigades):
    assert (
        commander.post(url("open_draft"), {"sheet": f"order/{brigades['B-Dorf'].pk}///"}).status_code == 403
    )
    own = commander.post(url("open_draft"), {"sheet": f"order/{brigades['A-Dorf'].pk}///"})
    assert own.url == url("edit", drafted(commander))
