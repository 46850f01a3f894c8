from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from accounts.audit_log.audit import COMMAND_LINE
from accounts.members.forms import NewUserForm
from accounts.members.membership import invite_user
from accounts.models import Grant
from accounts.roles import Role
from inputs.commands import Command as BaseCommand
from inputs.refusal import Refusal, refuse_faults


class Command(BaseCommand):
    help = "Create an LFKdo account and print, alone on the last line, the link that sets its password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username", nargs="?", default="admin")
        parser.add_argument("--email", default="")
        parser.add_argument("--rank", default="")
        parser.add_argument("--first-name", default="")
        parser.add_argument("--last-name", default="Landesfeuerwehrkommando")

    def handle(self, *args: Any, **options: Any) -> None:
        entered = {field: options[field] for field in NewUserForm.base_fields}
        if not all(value.isprintable() for value in entered.values()):
            raise Refusal("Die Angaben dürfen nur druckbare Zeichen in UTF-8 enthalten.")
        form = NewUserForm(entered)
        refuse_faults("create_admin", (f"{field.label}: {error}" for field in form for error in field.errors))
        path = invite_user(form.instance, Grant(role=Role.LFKDO), COMMAND_LINE)
        self.stdout.write(
            f"Das Konto „{form.instance.username}“ ist angelegt. Starten Sie „florian serve“ und legen Sie "
            "über diesen Link das Passwort fest (3 Tage gültig; den Port wenn nötig anpassen):"
        )
        self.stdout.write(settings.PUBLIC_URL + path)
