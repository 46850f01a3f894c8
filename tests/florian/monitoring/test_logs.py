import json
import logging
import sys

from django.db import IntegrityError

from florian.monitoring.logs import HoldBackRepeats, JsonFormatter

CALLER = "Maria Huber, 0664 1234567"


def record(message, *arguments, exc_info=None, at=1000.0):
    made = logging.LogRecord("dispatch", logging.ERROR, __file__, 1, message, arguments, exc_info)
    made.created = at
    return made


def logged(*arguments, **options):
    return json.loads(JsonFormatter().format(record(*arguments, **options)))


def test_an_exception_is_logged_by_type_and_place_without_its_words():
    try:
        raise IntegrityError(f"Failing row contains ({CALLER})")
    except IntegrityError as error:
        line = logged("Saving failed: %s", error, exc_info=sys.exc_info())

    assert "Huber" not in str(line)
    assert line["error"] == "django.db.utils.IntegrityError"
    assert line["stack"][0].startswith(f"{__name__}:")


def test_query_strings_are_left_out():
    assert logged("GET %s failed", "/suche/?wo=Dorfstr+1&wer=Huber")["message"] == "GET /suche/?… failed"


def test_celerys_report_of_a_failed_task_loses_its_details():
    line = logged("Task %(name)s raised %(exc)s", {"name": "sirens.deliver", "exc": f"ValueError({CALLER})"})

    assert line["message"] == "Task sirens.deliver raised …"


def test_the_same_warning_passes_once_a_minute_with_the_number_held_back():
    repeats = HoldBackRepeats()
    records = [record("sweep failed", at=1000.0 + second) for second in range(61)]

    passed = [(each.created, each.repeats) for each in records if repeats.filter(each)]

    assert passed == [(1000.0, 0), (1060.0, 59)]
    assert repeats.filter(record("something else", at=1061.0))
