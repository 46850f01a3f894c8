"""Base classes for management commands."""

import json
import sys
from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from inputs.progress import ImportReport, progress_bar
from inputs.refusal import Refusal


class Command(BaseCommand):
    """Ends on a refusal with its message and status 1, without a traceback."""

    requires_system_checks: list[str] = []

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None


class ImportCommand(Command):
    """Runs an importer on a file, handing it the options that `passed_on` names."""

    importer: Callable[..., ImportReport]
    passed_on: tuple[str, ...] = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="Check the file and store nothing.")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen = {name: options[name] for name in ("dry_run", *self.passed_on)}
        with progress_bar() as progress:
            report = self.importer(options["file"], progress=progress, **chosen)
        self.stdout.write(str(report))


class QuestionCommand(Command):
    """A read-only question, asked as arguments by a person or as JSON lines by a program."""

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("where", nargs="*", help="Address, place, object, road kilometre or coordinates.")
        parser.add_argument("--jsonl", action="store_true", help="Read and print one JSON object a line.")

    def question_from(self, options: dict[str, Any]) -> dict[str, Any]:
        return {"where": " ".join(options["where"])}

    def answer(self, question: dict[str, Any]) -> dict[str, Any]:
        raise NotImplementedError

    def for_people(self, answer: dict[str, Any]) -> str:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        if not options["jsonl"]:
            self.stdout.write(self.for_people(self.answer(self.question_from(options))))
            return
        failed = False
        for line in filter(bytes.strip, sys.stdin.buffer):
            try:
                answer = self.answer(_question_in(line))
            except Refusal as refusal:
                answer, failed = {"error": str(refusal)}, True
            self.stdout.write(json.dumps(answer, ensure_ascii=False).encode(errors="replace").decode())
            self.stdout.flush()
        if failed:
            sys.exit(1)


def where_of(question: dict[str, Any]) -> str:
    where = question.get("where")
    if not isinstance(where, str) or not where.strip():
        raise Refusal("„where“ fehlt: Adresse, Ort, Objekt oder Koordinaten als Text angeben.")
    return where


def _question_in(line: bytes) -> dict[str, Any]:
    try:
        question = json.loads(line)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"Die Zeile ist kein JSON: {error}") from None
    if not isinstance(question, dict):
        raise Refusal("Die Zeile muss ein JSON-Objekt sein.")
    return question
