import io
import json

import pytest
from django.core.management import CommandError, call_command


def run(*arguments):
    printed = io.StringIO()
    call_command(*arguments, stdout=printed)
    return printed.getvalue()


def test_plan_answers_each_line_and_fails_only_those_that_it_cannot(valley, monkeypatch, capsys):
    questions = [
        json.dumps({"where": "Hauptstraße 1, Berg", "what": "Zimerbrand", "floor": 2, "unknown": 1}),
        "no json",
        json.dumps({"where": "Hauptstraße 1", "level": "B1"}),
        json.dumps({"where": "Au", "what": "xyzzy"}),
        json.dumps({"where": "Au", "level": "B1", "at": "gestern"}),
        json.dumps({"where": "Au", "level": "B1", "caller": None}),
    ]
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("\n".join(questions).encode())))
    with pytest.raises(SystemExit, match="1"):
        call_command("plan", "--jsonl")
    first, *failed, last = map(json.loads, capsys.readouterr().out.splitlines())
    assert [(a["brigade"], a["signals"], a["vehicles"]) for a in first["alarm"]] == [
        ("Berg", ["SA1"], ["TLFA 2000", "LF"]),
        ("Dorf", ["SA4"], ["DLK 23-12"]),
    ]
    assert (first["notify"], first["missing"], last["level"]) == (["Polizei", "AFKdt"], [], "B1")
    for answer, words in zip(failed, ["kein JSON", "Hauptstraße 1, Feld", "xyzzy", "„at“"], strict=True):
        assert words in answer["error"]


def test_plan_prints_for_people(valley):
    printed = run("plan", "Hauptstraße 1, Berg", "Zimmerbrand", "--floor", "2")
    assert "Dorf  SA4" in printed
    assert "DLK 23-12 als DLK/TMB (2. OG)" in printed


def test_nearest_lists_the_fastest_first(valley):
    lines = run("nearest", "Hauptstraße 1, Dorf").splitlines()[1:]
    assert [line.split()[-1] for line in lines] == ["Dorf", "Berg", "Eck", "Au", "Feld"]


def test_without_brigades_the_cause_is_named(db):
    with pytest.raises(CommandError, match="keine Feuerwehr"):
        run("nearest", "47.2, 16.2")


@pytest.mark.parametrize(
    ("arguments", "head"),
    [
        (["Hauptstraße", "1", "Berg", "Zimmerbrand"], "B2 Zimmerbrand"),
        (["Hauptstraße 1, Berg", "t2"], "T2"),
        (["Hauptstraße 1, Berg", "Auto", "brennt"], "B1 PKW-Brand"),
        (["Hauptstraße 1, Berg", "Zimmerbrand", "--level", "B3"], "B3 Zimmerbrand"),
        (["Hauptstraße", "1,", "Berg", "--level", "B3"], "B3"),
    ],
)
def test_plan_takes_its_arguments_as_people_type_them(valley, arguments, head):
    assert run("plan", *arguments).splitlines()[0] == f"{head} · Hauptstraße 1, Berg"
