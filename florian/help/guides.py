"""The German guides in docs/anleitung/, and whom each is for."""

from dataclasses import dataclass
from pathlib import Path

from accounts.models import User
from accounts.roles import Role
from florian.settings.environment import ASSETS

DOCS = ASSETS / "docs"
FOLDER = DOCS / "anleitung"

_COMMAND = (Role.COMMANDER, Role.DEPUTY)
_SUPERIORS = (Role.SECTION_COMMANDER, Role.DISTRICT_COMMANDER)


@dataclass(frozen=True)
class Guide:
    name: str
    label: str
    roles: tuple[Role, ...]

    @property
    def path(self) -> Path:
        return FOLDER / f"{self.name}.md"


# "Hilfe" opens the first one that is for the user.
GUIDES = {
    guide.name: guide
    for guide in (
        Guide("disponent", "Leitstelle", (Role.DISPATCHER,)),
        Guide("kommandant", "Formblätter und Fahrzeuge", (*_COMMAND, *_SUPERIORS, Role.SPECIALIST)),
        Guide("genehmigung", "Genehmigung und Stammdaten", (*_SUPERIORS, Role.LFKDO)),
        Guide("einrichtung", "Einrichtung", (Role.LFKDO,)),
        Guide("auswertung", "Auswertung", (Role.DISPATCHER, *_COMMAND, *_SUPERIORS, Role.LFKDO)),
    )
}
READERS = tuple(role for role in Role if any(role in guide.roles for guide in GUIDES.values()))


def guides_for(user: User) -> list[Guide]:
    return [guide for guide in GUIDES.values() if user.holds(*guide.roles)]


def pictures() -> dict[str, Path]:
    """By name. The console's lies outside the folder, because the README shows it too."""
    return {path.stem: path for path in (DOCS / "console.png", *FOLDER.glob("bilder/*.png"))}
