"""Django prints a variable that does not exist as nothing. In the tests it is an error."""

import sys

# Templates print these without asking whether they are there.
OPTIONAL = {"request.GET.q", "prefix", "filters"}
ASKING_FILTERS = {"default", "yesno"}


class MissingVariable(str):
    """For `string_if_invalid`, whose truth Django tests when it has failed to resolve a variable.

    `{% if name %}`, `{% for each in name %}` and `{{ name|default:"" }}` may still ask for one.
    """

    def __bool__(self):
        expression = sys._getframe(1).f_locals.get("self")
        if not hasattr(expression, "token") or expression.token in OPTIONAL:
            return False
        if ASKING_FILTERS.isdisjoint(function.__name__ for function, _ in expression.filters):
            raise AssertionError(f"A template uses {expression.token}, which does not exist.")
        return False
