"""The one way to say no to a person."""

from collections.abc import Iterable

LISTED_FAULTS = 20


class Refusal(Exception):
    """Bad input or a step that is not allowed. The message is German, names the cause, and is shown as is."""


def refuse_faults(source: str, faults: Iterable[str]) -> None:
    """Refuse a whole file for the faults found in it, if there are any."""
    found = list(faults)
    if not found:
        return
    lines = [f"{source}: {fault}" for fault in found[:LISTED_FAULTS]]
    if len(found) > LISTED_FAULTS:
        lines.append(f"{source}: … und {len(found) - LISTED_FAULTS} weitere Fehler.")
    raise Refusal("\n".join(lines))
