import pytest
from django.template import Context, Template


def test_a_misspelt_template_variable_fails_the_test():
    with pytest.raises(AssertionError, match=r"brigade\.nmae"):
        Template("{{ brigade.nmae }}").render(Context({"brigade": {"name": "Au"}}))


def test_a_template_may_ask_whether_a_variable_is_there():
    assert Template('{% if name %}x{% endif %}{{ name|default:"keiner" }}').render(Context()) == "keiner"
