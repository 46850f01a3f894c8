from argparse import ArgumentParser
from typing import Any

from accounts.api_tokens.tokens import DISPATCHER_SCOPES, issue_token
from accounts.audit_log.audit import COMMAND_LINE
from inputs.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Print a new API token with a dispatcher's rights, alone on the last line."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="The program that will use it.")
        parser.add_argument(
            "--scope",
            action="append",
            choices=[scope.value for scope in DISPATCHER_SCOPES],
            help="Give only this right. May be repeated.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        token, secret = issue_token(options["name"], options["scope"] or DISPATCHER_SCOPES, COMMAND_LINE)
        self.stdout.write(f"{token} (Nr. {token.pk}): {token.rights}. Es wird nur dieses eine Mal angezeigt.")
        self.stdout.write(secret)
