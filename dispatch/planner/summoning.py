"""Meeting the needs for a brigade as such: the responsible one, a 2. FW, a Stützpunkt, a neighbour."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from dispatch.planner.cover import is_met
from dispatch.planner.values import Origin, Standing, Summons


class Gaps(Enum):
    """What a plan does about the gaps that are on the dispatcher's list already."""

    LEFT = auto()
    FILLED = auto()
    # As a last resort even by a brigade that was released: the dispatcher has asked, and sees a warning.
    FILLED_BY_ANY = auto()


@dataclass
class Summoner:
    """Collects the brigades that one plan calls for a reason of their own."""

    standing: Standing
    existing: Collection[int]
    # Those that the dispatcher has just asked for by name, and those that the dispatcher has dropped.
    named: Collection[int | None]
    dropped: Collection[int]
    # Released or unreachable.
    shunned: Collection[int]
    fastest_ready: Callable[[Callable[[int], bool]], int | None]
    old_gaps: Gaps
    unattended: bool
    begins_anew: bool
    called: set[int] = field(default_factory=set)

    def meet_all(self, summonses: Sequence[Summons]) -> list[Summons]:
        """The same needs, with their stand-ins."""
        summoned = {summons.brigade for summons in summonses}
        return [self._meet(summons, summoned) for summons in summonses]

    def _meet(self, summons: Summons, summoned: Collection[int | None]) -> Summons:
        brigade = summons.stand_in or summons.brigade
        if brigade and summons.origin == Origin.DISPATCHER and summons.brigade in self.named:
            self.called.add(brigade)
        elif is_met(summons, self.standing):
            is_new = all(summons.key != earlier.key for earlier in self.standing.needs.summonses)
            if brigade and brigade in self.standing.brigades and (self.begins_anew or is_new):
                self.called.add(brigade)
        elif not (summons.lacking and self.old_gaps == Gaps.LEFT):
            return self._fill(summons, brigade, summoned)
        return summons

    def _fill(self, summons: Summons, brigade: int | None, summoned: Collection[int | None]) -> Summons:
        def is_free(other: int) -> bool:
            taken = (self.standing.brigades, self.called, summoned, self.shunned, self.dropped)
            return not any(other in group for group in taken)

        can_go = brigade in self.existing and brigade not in self.standing.brigades_declined
        avoided = brigade in self.shunned and (summons.lacking or self.unattended)
        if (avoided or not can_go) and summons.replaceable and (stand_in := self.fastest_ready(is_free)):
            self.called.add(stand_in)
            return replace(summons, stand_in=stand_in)
        if brigade and can_go and (not avoided or self.old_gaps == Gaps.FILLED_BY_ANY):
            self.called.add(brigade)
        return summons
