from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from alarmordnung.imports.region import load_region
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.rulebooks.files import file_text, shipped_ids
from inputs import commands


class Command(commands.Command):
    help = "Switch to a shipped rule book or to a TOML file, if the forms in force fit it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("book", metavar="ID_OR_FILE", help=f"{', '.join(shipped_ids())}, or a file.")

    def handle(self, *args: Any, **options: Any) -> None:
        path = Path(options["book"])
        if options["book"] in shipped_ids() or not (path.suffix or path.is_file()):
            chosen = {"rulebook": options["book"], "rulebook_text": ""}
        else:
            chosen = {"rulebook_text": file_text(path)}
        # An import without brigades: it holds all that stays against the new book.
        report = load_region({**chosen, "brigades": []}, path.name)
        book = active_rulebook()
        self.stdout.write("\n".join([*report.warnings, f"Es gilt: {book.title} ({book.id})."]))
