"""The journal. Every change writes to it, so this is also where the consoles are told."""

from dispatch.models import Caller, Incident, JournalEntry
from live.push import CONSOLE, announce

Kind = JournalEntry.Kind
SYSTEM = "Florian"


def write(
    incident: Incident | None, actor: object, kind: JournalEntry.Kind, text: str, call: Caller | None = None
) -> None:
    """The text is kept for good: it must not name a caller."""
    JournalEntry.objects.create(incident=incident, actor=str(actor), kind=kind, text=text, call=call)
    announce(CONSOLE)
