from argparse import ArgumentParser
from typing import Any

from alarmordnung.rulebooks.files import file_text, parse_rulebook
from inputs import commands
from inputs.words import counted


class Command(commands.Command):
    help = "Name each fault of a rule book's TOML file. Changes nothing, and needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file")

    def handle(self, *args: Any, **options: Any) -> None:
        book = parse_rulebook(file_text(options["file"]))
        levels = counted(len(book.levels), "Alarmstufe", "Alarmstufen")
        keywords = counted(len(book.keywords), "Stichwort", "Stichworte")
        self.stdout.write(f"{book.title} ({book.id}) ist in Ordnung: {levels}, {keywords}.")
