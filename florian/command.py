"""The `florian` command: Django's management commands on a database that is ready."""

import os
import sys

import django
from django.core.management import execute_from_command_line

from florian.database import prepare_database
from inputs.refusal import Refusal

WITHOUT_DATABASE = {"help", "version", "check", "makemigrations", "migrate", "check_rulebook", "sses_gateway"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "florian.settings")
    name = sys.argv[1] if len(sys.argv) > 1 else "help"
    try:
        if name not in WITHOUT_DATABASE and not name.startswith("-") and "--help" not in sys.argv:
            django.setup()
            prepare_database()
        execute_from_command_line(["florian", *sys.argv[1:]])
    except Refusal as refusal:
        sys.exit(str(refusal))
