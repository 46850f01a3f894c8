from collections import Counter

from django.http import HttpResponse
from django.shortcuts import render

from accounts.permissions.access import UserRequest
from sirens.models import SaturdayTest
from sirens.outbox.access import control_room
from sirens.outbox.endpoints import procedure
from sirens.saturday_test.results import held_tests, results_of
from sirens.saturday_test.schedule import is_first_saturday


@control_room
def saturday(request: UserRequest) -> HttpResponse:
    tests = held_tests()
    chosen = [test for test in tests if str(test.day) == request.GET.get("tag")]
    test = next(iter(chosen or tests), None)
    results = results_of(test) if test else []
    coming = SaturdayTest.objects.filter(state=SaturdayTest.State.PLANNED).order_by("day").first()
    context = {
        "tests": tests,
        "test": test,
        "results": results,
        "failures": sorted((r for r in results if r.tone != "ok"), key=lambda r: r.tone != "danger"),
        "counts": Counter(result.label for result in results).most_common(),
        "switched_on": procedure().saturday_test,
        "coming": coming,
        "coming_is_local": coming and is_first_saturday(coming.day),
    }
    return render(request, "sirens/saturday_test/saturday.html", context)
