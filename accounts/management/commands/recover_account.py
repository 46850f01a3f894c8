from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from accounts.audit_log.audit import COMMAND_LINE
from accounts.mail.recipients import users_holding
from accounts.members.membership import invite_again
from accounts.models import User
from accounts.roles import Role
from inputs.commands import Command as BaseCommand
from inputs.refusal import Refusal


class Command(BaseCommand):
    help = "Erase an account's password and second factor, and print the link that sets a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, **options: Any) -> None:
        username = options["username"].encode(errors="replace").decode()
        user = User.objects.filter(username__iexact=username, is_active=True).first()
        if user is None:
            admins = ", ".join(admin.username for admin in users_holding(Role.LFKDO)) or "keine"
            raise Refusal(f"Es gibt kein Konto „{username}“. Konten des LFKdo: {admins}.")
        path = invite_again(user, COMMAND_LINE)
        self.stdout.write(
            f"Passwort und zweiter Faktor von {user} sind gelöscht. Neuer Link (3 Tage gültig):"
        )
        self.stdout.write(settings.PUBLIC_URL + path)
