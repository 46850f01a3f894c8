"""The last step of every importer: say what changes, and store it unless this is a dry run."""

from collections.abc import Callable, Sequence
from pathlib import Path

from geo.datasets.mapdata import MapData
from geo.datasets.sources import TITLES, Source, counts_of, in_words
from geo.storage.store import loaded, revise_map, store_map
from inputs.progress import ImportReport, Progress

# The share of the progress bar that reading the file takes.
READING = 0.6


def while_reading(progress: Progress) -> Progress:
    return lambda step, share: progress(step, share * READING)


def finish_import(
    path: Path,
    source: Source,
    data: MapData,
    *,
    dry_run: bool,
    progress: Progress,
    actor: object,
    warnings: Sequence[str] = (),
    merged_with: Callable[[MapData], MapData] | None = None,
) -> ImportReport:
    """`merged_with` makes the new source from the stored one; without it, `data` replaces the source."""
    before = loaded().get(source)
    fate = "was die Datei enthält, wird ersetzt" if merged_with else "wird ersetzt"
    changes = [f"Bisher aus {before.origin}: {before.summary} ({fate})"] if before and before.counts else []

    def storing(step: str, share: float) -> None:
        progress(step, READING + share * (1 - READING))

    if merged_with and not dry_run:
        revise_map(source, merged_with, origin=path.name, actor=actor, progress=storing)
    elif not dry_run:
        store_map(data, source, origin=path.name, actor=actor, progress=storing)
    outcome = "Probelauf, nichts gespeichert" if dry_run else "gespeichert"
    summary = f"{TITLES[source]} aus {path.name}: {in_words(counts_of(data))} ({outcome})."
    return ImportReport(summary, tuple(changes), tuple(warnings))
