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
