"""Shorthand, dialect and the basic words of other languages, put into standard German."""

from collections.abc import Iterator, Sequence
from functools import cache

from alarmordnung.caller_words.language import language_file
from alarmordnung.caller_words.lexicon import LONGEST_WORD, plain

LONGEST_ENTRY = 5
ANY_ENDING = "*"
Table = dict[str, tuple[str, ...]]


def translated(words: Sequence[str], clauses: Sequence[int]) -> Iterator[tuple[str, range]]:
    """Each German word, with the plain words that it stands for."""
    table = _table_for(words)
    start = 0
    while start < len(words):
        german, end = _longest_entry(table, words, clauses, start)
        yield from ((word, range(start, end)) for word in german)
        start = end


def is_shorthand(word: str) -> bool:
    return word in _table("shorthand", "words")


def _table_for(words: Sequence[str]) -> Table:
    """Words that German has too, such as "ég" and "EG", count only beside a sure one of their language."""
    doubtful = (
        name for name in language_file("spoken") if not _table(name, "doubtful").keys().isdisjoint(words)
    )
    return _merged(tuple(name for name in doubtful if any(_look_up(_table(name, "words"), w) for w in words)))


@cache
def _merged(recognised: tuple[str, ...]) -> Table:
    """Of two entries for one word the earlier language's holds, unless the later one is recognised."""
    tables = [_table(name, "words") for name in reversed(language_file("spoken"))]
    tables += [_table(name, part) for name in recognised for part in ("words", "doubtful")]
    return {form: german for table in tables for form, german in table.items()}


def _longest_entry(
    table: Table, words: Sequence[str], clauses: Sequence[int], start: int
) -> tuple[tuple[str, ...], int]:
    for end in range(min(len(words), start + LONGEST_ENTRY), start, -1):
        if clauses[end - 1] == clauses[start] and (german := _look_up(table, " ".join(words[start:end]))):
            return german, end
    return (words[start],), start + 1


def _look_up(table: Table, entry: str) -> tuple[str, ...]:
    if entry in table or " " in entry:
        return table.get(entry, ())
    if entry.endswith("ts") and entry[:-1] in table:
        # "raukts" is "raukt es".
        return table[entry[:-1]]
    stems = (entry[:cut] + ANY_ENDING for cut in range(min(len(entry), LONGEST_WORD), 2, -1))
    return next((table[stem] for stem in stems if stem in table), ())


@cache
def _table(language: str, part: str) -> Table:
    return {
        plain(form) + ANY_ENDING * form.endswith(ANY_ENDING): tuple(plain(german).split())
        for german, forms in language_file("spoken")[language].get(part, {}).items()
        for form in forms.split(",")
    }
