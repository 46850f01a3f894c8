"""The people whom a visitor can play. All belong to the brigade of the first example call."""

from dataclasses import dataclass

from accounts.authentication.demo import create_demo_user
from accounts.roles import Role
from alarmordnung.models import Brigade
from alarmordnung.rulebooks.rulebook import RuleBook


@dataclass(frozen=True)
class Part:
    role: Role
    username: str
    # Rank, first name and last name.
    person: tuple[str, str, str]
    does: str


PARTS = (
    Part(
        Role.DISPATCHER,
        "disponent",
        ("OBI", "Anna", "Leitner"),
        "Notrufe annehmen, alarmieren, Einsätze führen",
    ),
    Part(Role.COMMANDER, "fkdt", ("HBI", "Martin", "Horvath"), "Alarmierungsordnung und Fahrzeuge pflegen"),
    Part(Role.LFKDO, "lfkdo", ("OBR", "Eva", "Pichler"), "Formblätter genehmigen, Sirenen und Statistik"),
    Part(
        Role.STATION, "feuerwehrhaus", ("", "", "Feuerwehrhaus"), "Sirene, Alarmtext und der Taster „besetzt“"
    ),
    Part(Role.DEPUTY, "fkdt-stv", ("OBI", "Julia", "Unger"), "Vertritt den Kommandanten"),
    Part(Role.SECTION_COMMANDER, "afkdt", ("ABI", "Josef", "Koller"), "Die Feuerwehren eines Abschnitts"),
    Part(Role.DISTRICT_COMMANDER, "bfkdt", ("OBR", "Petra", "Graf"), "Die Feuerwehren eines Bezirks"),
    Part(Role.SPECIALIST, "fachreferat", ("BR", "Stefan", "Toth"), "Die Alarmliste eines Sonderdienstes"),
    Part(Role.WALL, "wandanzeige", ("", "", "Wandanzeige"), "Die Lage im Land, nur zum Ansehen"),
)
USERNAMES = {part.role: part.username for part in PARTS}


def create_cast(brigade: Brigade, book: RuleBook) -> None:
    own = {"brigade_id": brigade.pk}
    scopes: dict[Role, dict[str, object]] = {
        Role.COMMANDER: {**own},
        Role.DEPUTY: {**own},
        Role.STATION: {**own},
        Role.SECTION_COMMANDER: {"district": brigade.district, "section": brigade.section},
        Role.DISTRICT_COMMANDER: {"district": brigade.district},
        Role.SPECIALIST: {"service": next(iter(book.services), "")},
    }
    for part in PARTS:
        rank, first_name, last_name = part.person
        if part.role != Role.SPECIALIST or book.services:
            create_demo_user(
                part.username, first_name, last_name, rank, part.role, **scopes.get(part.role, {})
            )


def let_dispatcher_watch(brigade_ids: list[int]) -> None:
    """A browser has one login, so the dispatcher is also let into the panels of the example calls."""
    for brigade_id in brigade_ids:
        create_demo_user(USERNAMES[Role.DISPATCHER], "", "", "", Role.STATION, brigade_id=brigade_id)
