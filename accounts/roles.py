from django.db import models


class Role(models.TextChoices):
    DISPATCHER = "dispatcher", "Disponent"
    COMMANDER = "commander", "Feuerwehrkommandant"
    DEPUTY = "deputy", "Feuerwehrkommandant-Stellvertreter"
    SECTION_COMMANDER = "section", "Abschnittsfeuerwehrkommandant"
    DISTRICT_COMMANDER = "district", "Bezirksfeuerwehrkommandant"
    SPECIALIST = "specialist", "Fachreferat"
    LFKDO = "lfkdo", "Landesfeuerwehrkommando"
    STATION = "station", "Feuerwehrhaus (SSES)"
    WALL = "wall", "Wandanzeige"


# Accounts of a screen rather than of a person.
SCREENS = (Role.STATION, Role.WALL)
# Those who sign, approve or administer, and so need a second factor.
SIGNERS = tuple(role for role in Role if role not in (Role.DISPATCHER, *SCREENS))


class Scope(models.TextChoices):
    """What an API token may do."""

    READ = "read", "Einsätze lesen"
    DISPATCH = "dispatch", "Alarmieren und Einsätze führen"
    SIMULATOR = "simulator", "Simulator"
    FIRE_ALARM = "fire_alarm", "Brandmeldeanlage"
