"""How the console's requests are refused."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpResponse

from inputs.refusal import Refusal


def refusals_as_text(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """The page shows the text of any answer that is no success, and keeps what was typed."""

    @wraps(view)
    def answer(*args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return view(*args, **kwargs)
        except Refusal as refusal:
            return HttpResponse(str(refusal), "text/plain; charset=utf-8", status=422)

    return answer
