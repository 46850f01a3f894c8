import re
from importlib import import_module

from tests.installation import ROOT

PAGE = (ROOT / "docs" / "python-api.md").read_text(encoding="utf-8")


def test_each_name_that_the_page_promises_exists():
    rows = [
        re.findall(r"`([\w.]+)`", line) for line in PAGE.splitlines() if line.startswith("|") and "`" in line
    ]
    assert rows
    assert [
        name for module, *names in rows for name in names if not hasattr(import_module(module), name)
    ] == []


def test_the_pages_example_gives_a_plan(valley, capsys, monkeypatch):
    monkeypatch.setattr("django.setup", lambda: None)
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], {})
    assert capsys.readouterr().out.startswith("[('Au', ")
