"""The grammar of places along a road: "B50 | zwischen Kittsee | und Gattendorf | Richtung Eisenstadt"."""

from dataclasses import dataclass, field
from enum import Enum, auto

from geo.search.tokens import Sort, Token
from geo.search.vocabulary import vocabulary


class Role(Enum):
    NEAR = auto()
    BETWEEN = auto()
    FROM = auto()
    TO = auto()  # the other end, after BETWEEN or FROM
    AFTER = auto()
    BEFORE = auto()
    TOWARDS = auto()
    EXIT = auto()


_CUES = {
    word: role
    for role, words in {
        Role.NEAR: "höhe nahe nähe",
        Role.BETWEEN: "zwischen zw",
        Role.FROM: "von aus",
        Role.TO: "und u bis",
        Role.AFTER: "nach hinter",
        Role.BEFORE: "vor",
        Role.TOWARDS: "richtung fahrtrichtung richtungsfahrbahn richt rtg rfb ri fr",
        Role.EXIT: "abfahrt ausfahrt auffahrt anschlussstelle anschluss ast as knoten autobahnabfahrt "
        "autobahnausfahrt autobahnauffahrt",
    }.items()
    for word in vocabulary(words)
}
_ROAD_WORDS = vocabulary(
    "straße strecke landstraße landesstraße bundesstraße freilandstraße verbindungsstraße"
)
_ROAD_ENDINGS = tuple(vocabulary("autobahn schnellstraße"))


@dataclass
class Clause:
    role: Role
    cues: list[Token] = field(default_factory=list)
    tokens: list[Token] = field(default_factory=list)


@dataclass
class RoadPhrase:
    road: Token | None
    km: Token | None
    # "Ostautobahn", "Straße": they add nothing to a road's number or to a stretch's ends.
    road_words: list[Token]
    clauses: list[Clause]

    @property
    def says_motorway(self) -> bool:
        return any(token.word.endswith(_ROAD_ENDINGS) for token in self.road_words)

    def has(self, *roles: Role) -> bool:
        return any(clause.role in roles for clause in self.clauses)


def road_phrase(tokens: list[Token]) -> RoadPhrase:
    road = next((token for token in tokens if token.sort is Sort.ROAD), None)
    km = next((token for token in tokens if token.sort is Sort.KILOMETRE), None)
    if road and not km:
        # A road has no house numbers: "A4 43".
        bare = (t for t in tokens if t.start > road.start and t.number.isdecimal() and len(t.number) < 4)
        km = next(bare, None)
    phrase = RoadPhrase(road, km, [], [Clause(Role.NEAR)])
    for token in tokens:
        if token is road or token is km:
            phrase.clauses.append(Clause(Role.NEAR))
        elif token.word in _ROAD_WORDS or token.word.endswith(_ROAD_ENDINGS):
            phrase.road_words.append(token)
        else:
            _take(phrase, token)
    return phrase


def _take(phrase: RoadPhrase, token: Token) -> None:
    role, last = _CUES.get(token.word), phrase.clauses[-1]
    is_open = bool(last.cues) and all(token.sort is Sort.FILLER for token in last.tokens)
    if token.word == "kommend" and phrase.has(Role.FROM):
        next(clause for clause in phrase.clauses if clause.role is Role.FROM).cues.append(token)
    elif role and is_open and (role is Role.FROM or (last.role, role) == (Role.FROM, Role.TOWARDS)):
        # "Nähe von", "aus Richtung"
        last.cues.append(token)
    elif role is Role.EXIT and is_open and last.role in (Role.BETWEEN, Role.TO):
        last.cues.append(token)
    elif role:
        is_other_end = role is Role.AFTER and last.role is Role.FROM and last.cues[-1].word == "von"
        phrase.clauses.append(Clause(Role.TO if is_other_end else role, [token]))
    elif token.after_pause and last.tokens:
        phrase.clauses.append(Clause(Role.NEAR, [], [token]))
    else:
        last.tokens.append(token)
