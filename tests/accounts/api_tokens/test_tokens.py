import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from accounts.api_tokens.tokens import authenticate, issue_token, revoke_token
from accounts.models import AuditEntry, Token
from accounts.roles import Role
from inputs.refusal import Refusal

pytestmark = pytest.mark.django_db


def create_token(*arguments):
    call_command("create_token", *arguments, stdout=(output := StringIO()))
    return output.getvalue().splitlines()[-1]


def test_the_command_gives_a_dispatchers_rights_unless_narrowed():
    assert authenticate(create_token("Leitstand")).scopes == ["read", "dispatch", "simulator"]
    assert authenticate(create_token("Anzeige", "--scope", "read")).scopes == ["read"]


def test_the_secret_is_stored_nowhere_and_checking_it_is_one_read(django_assert_num_queries):
    token, secret = issue_token("BMA Spital", ["fire_alarm"], "Test", subject="4711")
    assert secret not in str([*Token.objects.values(), *AuditEntry.objects.values()])
    with django_assert_num_queries(1):
        assert authenticate(secret) == token
    assert (token.subject, token.allows("fire_alarm"), token.allows("read")) == ("4711", True, False)


@pytest.mark.parametrize("secret", ["", "florian_", "\x00", "\ud800", "x" * 10_000])
def test_anything_else_is_no_token(secret):
    issue_token("Leitstand", ["read"], "Test")
    assert authenticate(secret) is None


@pytest.mark.parametrize(
    ("name", "scopes", "subject"),
    [
        (" ", ["read"], ""),
        ("x" * 101, ["read"], ""),
        ("a\x00", ["read"], ""),
        ("a", [], ""),
        ("a", ["root"], ""),
        ("a", ["fire_alarm"], ""),
        ("a", ["read"], "4711"),
        ("a", ["fire_alarm", "dispatch"], "4711"),
    ],
)
def test_a_senseless_token_is_refused(name, scopes, subject):
    with pytest.raises(Refusal):
        issue_token(name, scopes, "Test", subject)


def test_revoking_works_at_once_and_is_logged_once():
    token, secret = issue_token("Leitstand", ["read"], "Test")
    revoke_token(token, "Test")
    revoke_token(token, "Test")
    assert authenticate(secret) is None
    assert AuditEntry.objects.filter(action="Token widerrufen").count() == 1


def test_the_command_does_not_guess_between_tokens_of_one_name():
    old, new = create_token("Leitstand"), create_token("Leitstand")
    with pytest.raises(CommandError, match="mehrere Tokens"):
        call_command("revoke_token", "Leitstand")
    call_command("revoke_token", str(authenticate(old).pk))
    assert (authenticate(old), authenticate(new).name) == (None, "Leitstand")


def test_the_page_shows_a_secret_once_and_revokes_it(login):
    client = login(Role.LFKDO)
    page = client.post("/verwaltung/tokens/", {"name": "Anzeige", "scopes": ["read"]}).text
    secret = re.search('class="secret">(.*?)<', page)[1]
    assert secret not in client.get("/verwaltung/tokens/").text
    client.post(f"/verwaltung/tokens/{authenticate(secret).pk}/widerrufen/")
    assert authenticate(secret) is None
