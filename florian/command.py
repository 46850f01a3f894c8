"""The `florian` command: Django's management commands on a database that is ready."""

import gc
import os
import sys

import django
from django.core.management import execute_from_command_line, get_commands
from django.db import InterfaceError, OperationalError
from django.db.migrations.exceptions import MigrationSchemaMissing

from demo.launch import enter_demo_home
from florian.db.preparing import describe_failure, prepare_database
from florian.help.commands import asks_for_overview, overview
from inputs.refusal import Refusal

WITHOUT_DATABASE = {"check", "check_rulebook", "makemigrations", "sses_gateway"}
PREPARE_IT_THEMSELVES = {"backup", "demo", "migrate", "restore"}
LONG_LIVED = {"beat", "serve", "worker"}
WAIT_SECONDS = 120


def main() -> None:
    if asks_for_overview(sys.argv[1:]):
        print(overview())
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "florian.settings")
    name = sys.argv[1]
    try:
        if name == "demo":
            enter_demo_home(sys.argv[2:])
        _load_apps()
        if _needs_database(name):
            prepare_database(WAIT_SECONDS if name in LONG_LIVED else 0)
        execute_from_command_line(["florian", *sys.argv[1:]])
    except Refusal as refusal:
        sys.exit(str(refusal))
    except (OperationalError, InterfaceError, MigrationSchemaMissing) as error:
        sys.exit(describe_failure(error))
    except KeyboardInterrupt:
        sys.exit("Abgebrochen.")


def _load_apps() -> None:
    """Imports make many objects and no garbage. Looking for some took a quarter of the start."""
    gc.disable()
    django.setup()
    gc.freeze()
    gc.enable()


def _needs_database(name: str) -> bool:
    asks_for_help = {"-h", "--help"} & set(sys.argv)
    return name in get_commands().keys() - WITHOUT_DATABASE - PREPARE_IT_THEMSELVES and not asks_for_help
