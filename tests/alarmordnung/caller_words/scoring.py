"""Holds a file of labelled wordings against a rule book."""

from collections import Counter
from pathlib import Path

from alarmordnung.caller_words.keywords import read_what

FOLDER = Path(__file__).with_name("wordings")


def labelled(name):
    for line in (FOLDER / name).read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            label, texts = line.split(": ", 1)
            levels, people = label.split()
            yield from ((text, levels.split(","), people) for text in texts.split(" | "))


def marks(book, text, levels, people):
    """A level of another kind than any right one counts as too low. No answer overlooks nobody by itself."""
    reading = read_what(book, text)
    level = reading.best.level if reading.best else None
    found = ["all", people]
    if (level.id if level else "-") in levels:
        found.append("right")
    elif level and "-" not in levels:
        ranks = [book.level(right).rank for right in levels if book.level(right).kind == level.kind]
        found += ["too low"] * (not ranks or level.rank < min(ranks))
    if people == "yes":
        found += ["overlooked"] * (not reading.persons_in_danger)
        found += ["level 0 for people"] * bool(level and level.rank == 0)
    return found + ["imagined"] * (people == "no" and reading.persons_in_danger)


def score(book, name):
    """How often each mark is given, and the wordings with a fault."""
    counts, faulty = Counter(), []
    for text, levels, people in labelled(name):
        counts.update(found := marks(book, text, levels, people))
        if "right" not in found or {"overlooked", "imagined"} & set(found):
            faulty.append(text)
    return counts, faulty
