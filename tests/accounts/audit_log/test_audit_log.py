import pytest
from django.db import IntegrityError, connection, transaction

from accounts.audit_log import audit
from accounts.models import AuditEntry
from accounts.roles import Role

LOG = "/verwaltung/protokoll/"


@pytest.mark.parametrize(
    "sql", ["UPDATE accounts_auditentry SET actor = 'x'", "DELETE FROM accounts_auditentry"]
)
def test_the_database_itself_refuses_to_change_the_log(db, sql):
    audit.record("Huber", "Genehmigt", "A-Dorf")
    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        connection.cursor().execute(sql)
    assert AuditEntry.objects.get().actor == "Huber"


def test_the_log_is_searched_by_all_words_and_paged_newest_first(login):
    for number in range(60):
        audit.record("Huber", "Geändert", f"Ölwehr {number}")
        audit.record("Maier", "Geändert", f"Ölwehr {number}")
    page = login(Role.LFKDO).get(LOG, {"q": "ölwehr huber", "seite": 2})
    assert [entry.subject for entry in page.context["page"]] == [f"Ölwehr {n}" for n in range(9, -1, -1)]
    assert "huber&amp;seite=1" in page.text


def test_a_day_is_a_day_in_vienna(login, time_machine):
    for moment in ("2026-03-10T22:30Z", "2026-03-10T23:30Z"):
        time_machine.move_to(moment)
        audit.record("Huber", "Geändert", moment)
    page = login(Role.LFKDO).get(LOG, {"tag": "2026-03-11"}).context["page"]
    assert [entry.subject for entry in page] == ["2026-03-10T23:30Z"]


@pytest.mark.parametrize("query", [{"q": "\x00%"}, {"q": "a " * 5000}, {"seite": "-1"}, {"tag": "gestern"}])
def test_an_odd_search_is_answered(login, query):
    assert "Keine Einträge" in login(Role.LFKDO).get(LOG, query).text
