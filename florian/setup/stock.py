"""What an installation has loaded."""

from collections import Counter

from django.utils import timezone

from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.in_effect.versions import versions_in_force
from alarmordnung.models import Brigade, CatalogueKeyword, FormVersion, Functionary, Vehicle
from florian.setup.kinds import KINDS, WATER
from geo.storage.store import loaded
from geo.water.lists import OF_MAP, stored_lists
from geo.water.sources import in_words
from inputs.dates import to_the_minute
from inputs.words import counted


def stock() -> dict[str, str]:
    """In words, by kind of import. Empty for what is missing."""
    parts = {
        source: f"{part.summary} (aus {part.origin}, {to_the_minute(part.stored_at)})"
        for source, part in loaded().items()
        if part.counts
    }
    of_map = {key: parts.get(kind.source, "") for key, kind in KINDS.items() if kind.source}
    return of_map | {WATER: _water()} | _master_data()


def _water() -> str:
    """The map and the lists apart, since one hydrant may be in both."""
    lists = [each for each in stored_lists() if each.counts]
    words = [f"{in_words(each.counts)} (aus der Straßenkarte)" for each in lists if each.key == OF_MAP]
    if imported := [Counter(each.counts) for each in lists if each.key != OF_MAP]:
        words.append(
            f"{in_words(sum(imported, Counter()))} (aus {counted(len(imported), 'Liste', 'Listen')})"
        )
    return "; ".join(words)


def _master_data() -> dict[str, str]:
    book, people = active_rulebook(), Functionary.objects.count()
    brigades = Brigade.objects.filter(retired=False).count()
    vehicles = Vehicle.objects.filter(retired=False, brigade__retired=False).count()
    orders = len(versions_in_force(timezone.now(), kind=FormVersion.Kind.ORDER, brigade__retired=False))
    whose = (
        "eigener Katalog"
        if CatalogueKeyword.objects.filter(rulebook_id=book.id).exists()
        else "aus dem Regelwerk"
    )
    fleet = f"{counted(brigades, 'Feuerwehr', 'Feuerwehren')}, {counted(vehicles, 'Fahrzeug', 'Fahrzeuge')}"
    return {
        "regelwerk": book.title,
        "feuerwehren": fleet if brigades else "",
        "funktionaere": counted(people, "Funktionär", "Funktionäre") if people else "",
        "stichworte": f"{counted(len(book.keywords), 'Stichwort', 'Stichworte')} ({whose})",
        "region": f"Alarmierungsordnung bei {orders} von {brigades} Feuerwehren" if orders else "",
    }
