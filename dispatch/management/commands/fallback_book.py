from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from dispatch.archive.fallback.book import fallback_book
from inputs.commands import Command as BaseCommand
from inputs.refusal import Refusal
from inputs.writing import written_whole


class Command(BaseCommand):
    help = "Write the printable book for a total outage: the plan for each Ortsteil and level, as a PDF."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="Where the PDF goes. An earlier book there is replaced.")
        parser.add_argument("--district", default="", help="Only this district.")

    def handle(self, *args: Any, file: Path, district: str, **options: Any) -> None:
        if file.suffix.lower() != ".pdf":
            raise Refusal(f"{file}: Der Dateiname muss auf .pdf enden.")
        book = fallback_book(district)
        try:
            # A full disk must not cost the last good book.
            with written_whole(file) as draft:
                draft.write(book)
        except OSError as error:
            raise Refusal(f"{file}: lässt sich nicht schreiben ({error.strerror}).") from None
        self.stdout.write(f"Das Ausfallbuch steht in {file}.")
