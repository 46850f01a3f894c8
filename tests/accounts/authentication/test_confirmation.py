import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.exceptions import PermissionDenied

from accounts.authentication.confirmation import ConfirmIdentityForm
from accounts.authentication.demo import create_demo_user, enter_without_password
from accounts.roles import Role
from tests.accounts.credentials import PASSWORD, code_of, wrong_code_of


@pytest.fixture
def confirm(rf):
    def form(user, data=None):
        request = rf.post("/", data)
        request.user = user
        return ConfirmIdentityForm(request, data)

    return form


@pytest.fixture
def commander(person):
    return person("anna", Role.COMMANDER, app=True, brigade_id=7)


def test_password_and_code_confirm_once_and_a_replay_is_refused(confirm, commander):
    entered = {"password": PASSWORD, "code": code_of(commander)}
    assert confirm(commander, entered).is_valid()
    assert "schon verwendet" in confirm(commander, entered).errors["code"][0]


def test_a_wrong_password_does_not_use_the_code_up(confirm, commander):
    code = code_of(commander)
    assert list(confirm(commander, {"password": "falsch", "code": code}).errors) == ["password"]
    assert confirm(commander, {"password": PASSWORD, "code": f"{code[:3]} {code[3:]}"}).is_valid()


@pytest.mark.parametrize("code", ["12345", "١٢٣٤٥٦", "12\x003456", "1" * 10_000, "🔥"])
def test_what_is_no_code_is_refused_beside_its_field(confirm, commander, code):
    assert list(confirm(commander, {"password": PASSWORD, "code": code}).errors) == ["code"]


def test_five_wrong_codes_lock_signing_for_ten_minutes(confirm, commander, time_machine):
    time_machine.move_to("2026-03-11T12:00Z")
    for _ in range(5):
        assert not confirm(commander, {"password": PASSWORD, "code": wrong_code_of(commander)}).is_valid()
        time_machine.shift(1)
    assert "gesperrt" in str(confirm(commander, {"password": PASSWORD, "code": code_of(commander)}).errors)
    assert PASSWORD not in AccessAttempt.objects.get().post_data
    time_machine.shift(timedelta(minutes=10))
    assert confirm(commander, {"password": PASSWORD, "code": code_of(commander)}).is_valid()


def test_a_user_without_a_second_factor_is_told_where_to_get_one(confirm, person):
    user = person("berta", Role.COMMANDER, brigade_id=7)
    assert "Mein Konto" in str(confirm(user))
    assert "Mein Konto" in confirm(user, {"password": PASSWORD, "code": "123456"}).non_field_errors()[0]


def test_a_demo_visitor_signs_again_and_again_with_the_hints(confirm, db, settings):
    settings.DEMO = True
    user = create_demo_user("fkdt", "Anna", "Huber", "HBI", Role.COMMANDER, brigade_id=7)
    for _ in range(4):
        password, code = re.findall("<code>(.*?)</code>", str(confirm(user)))
        assert confirm(user, {"password": password, "code": code}).is_valid()


def test_outside_the_demo_there_are_no_hints_and_no_entry_without_password(confirm, db, rf):
    user = create_demo_user("fkdt", "Anna", "Huber", "HBI", Role.COMMANDER, brigade_id=7)
    assert "Demo" not in str(confirm(user))
    with pytest.raises(PermissionDenied):
        enter_without_password(rf.post("/"), user)
