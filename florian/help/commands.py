"""What `florian --help` prints. It imports nothing, so it answers at once and with any settings."""

COMMANDS_BY_PURPOSE = {
    "Try it out": {
        "demo": "Serve the demo from a home of its own",
        "make_demo": "Fill an empty installation with the invented region",
        "sses_gateway": "Simulate one SSES behind the gateway protocol",
    },
    "Run": {
        "serve": "Serve Florian; without Redis, this is all it takes",
        "worker": "With Redis: send alarms, fire deadlines, do slow work",
        "beat": "With Redis: ask the workers for a sweep each second",
    },
    "Let people and systems in": {
        "create_admin": "Create an LFKdo account",
        "recover_account": "Reset an account's password and second factor",
        "create_token": "Create an API token",
        "revoke_token": "Revoke an API token",
        "register_fire_alarm": "Register a Brandmeldeanlage and print its token",
    },
    "Load the map": {
        "import_osm": "Roads, addresses and objects from OpenStreetMap",
        "import_places": "Statistik Austria's list of Ortschaften",
        "import_boundaries": "Boundaries of Gemeinden or Ortsteile",
        "import_addresses": "The BEV's Adressregister",
        "import_kilometres": "Road kilometre points",
        "import_water_sources": "A list of hydrants, ponds and suction points",
        "remove_water_list": "Remove such a list",
    },
    "Load brigades and rules": {
        "import_brigades": "Brigades and vehicles from a table",
        "import_functionaries": "Functionaries from a table",
        "import_keywords": "The keyword catalogue from a table",
        "import_region": "Brigades, forms and functionaries from a region file",
        "export_region": "Print the master data as a region file",
        "check_rulebook": "Name each fault of a rule book's file",
        "use_rulebook": "Switch to another rule book",
        "check_data": "List what is missing or doubtful in the master data",
        "run_import": "Import an uploaded file; the set-up page starts this",
    },
    "Ask, without alarming anybody": {
        "find": "Find an address, object, road kilometre or coordinates",
        "nearest": "List the brigades that reach a place fastest",
        "plan": "Show the alarm plan for a call",
    },
    "Watch, and prepare for an outage": {
        "heartbeat": "Check that the background work is alive",
        "audit": "List overdue deadlines and undelivered transmissions",
        "backup": "Write the database and the keys to one file",
        "restore": "Read a backup into an empty database",
        "fallback_book": "Write the printable book for a total outage",
    },
}

_USAGE = "Usage: florian COMMAND [OPTIONS]"
_FURTHER = (
    "`florian help COMMAND` explains one command. Django's own, such as migrate,\n"
    "work too; `florian help --commands` names them all."
)


def asks_for_overview(arguments: list[str]) -> bool:
    return set(arguments) <= {"help", "-h", "--help"}


def overview() -> str:
    width = max(len(name) for commands in COMMANDS_BY_PURPOSE.values() for name in commands)
    groups = [
        "\n".join([f"{purpose}:", *(f"  {name:{width}}  {does}" for name, does in commands.items())])
        for purpose, commands in COMMANDS_BY_PURPOSE.items()
    ]
    return "\n\n".join([_USAGE, *groups, _FURTHER])
