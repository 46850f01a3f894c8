from argparse import ArgumentParser
from typing import Any

from accounts.audit_log.audit import COMMAND_LINE
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from dispatch.fire_alarms.forms import SystemForm, usual_keyword
from dispatch.fire_alarms.register import register_system
from inputs.commands import Command as BaseCommand
from inputs.refusal import Refusal


class Command(BaseCommand):
    help = "Register a Brandmeldeanlage, and print its API token alone on the last line."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="The object, as the dispatcher should read it.")
        parser.add_argument("where", help="Address, object or coordinates.")
        parser.add_argument("--keyword", help="Default: the rule book's keyword for a Brandmeldeanlage.")
        parser.add_argument("--notes", default="", help="Goes into the alarm text.")

    def handle(self, *args: Any, **options: Any) -> None:
        form = SystemForm(options | {"keyword": options["keyword"] or usual_keyword(active_rulebook())})
        if not form.is_valid():
            raise Refusal("\n".join(f"{field.label}: {error}" for field in form for error in field.errors))
        system = form.instance
        secret = register_system(system, COMMAND_LINE)
        where = system.location["label"] + " (nur ungefähr)" * system.location["approximate"]
        self.stdout.write(f"„{system}“ ist angemeldet: {where}, Stichwort {system.keyword}.")
        self.stdout.write(f"Das Token wird nur dieses eine Mal angezeigt:\n{secret}")
