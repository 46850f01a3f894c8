from argparse import ArgumentParser
from typing import Any

from accounts.api_tokens.tokens import revoke_token
from accounts.audit_log.audit import COMMAND_LINE
from accounts.models import Token
from inputs.commands import Command as BaseCommand
from inputs.refusal import Refusal


class Command(BaseCommand):
    help = "Revoke an API token."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("token", help="Its name or its number.")

    def handle(self, *args: Any, **options: Any) -> None:
        wanted = options["token"]
        valid = list(Token.objects.filter(revoked_at=None).order_by("pk"))
        found = [token for token in valid if wanted in (token.name, str(token.pk))]
        if len(found) != 1:
            fault = (
                "passt auf mehrere Tokens; bitte die Nummer angeben" if found else "ist kein gültiges Token"
            )
            listed = ", ".join(f"Nr. {token.pk} {token.name}" for token in found or valid)
            raise Refusal(f"„{wanted}“ {fault}. Zur Wahl: {listed or 'keines'}.")
        revoke_token(found[0], COMMAND_LINE)
        self.stdout.write(f"{found[0]} ist widerrufen.")
