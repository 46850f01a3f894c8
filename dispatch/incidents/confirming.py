"""The dispatcher alarms the plan that was on the screen, and a request counts once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256

from dispatch.call_taking.plan_text import line_outline, outline
from dispatch.control_room import journal
from dispatch.models import Incident, RequestKey
from dispatch.planner.values import Case, Overrides, Plan
from inputs.refusal import Refusal


class KeyInUse(Refusal):
    """Nothing was done, because the key has been used for a request that said something else."""


class StalePlan(Refusal):
    """Nothing was sent, because the plan is no longer the one that was seen."""


@dataclass(frozen=True)
class Difference:
    gone: list[str]
    new: list[str]


def difference(seen: Sequence[str], plan: Plan) -> Difference | None:
    now = outline(plan)
    found = Difference([line for line in seen if line not in now], [line for line in now if line not in seen])
    return found if found.gone or found.new else None


def confirm(plan: Plan, seen: Sequence[str] | None) -> None:
    """`seen` is the plan's outline as shown, or None where no person looked at a plan.

    A person has seen what the plan refuses, and nothing blocks their alarm. A program has to be told.
    """
    if seen is None and plan.refused:
        raise Refusal(f"Nichts gesendet. {' '.join(plan.refused)}")
    if seen is not None and difference(seen, plan):
        raise StalePlan("Noch nicht alarmiert: Bitte den neuen Vorschlag prüfen und noch einmal drücken.")


def digest_of(*said: object) -> str:
    """Case and spacing make no other request."""
    words = [" ".join(part.casefold().split()) if isinstance(part, str) else part for part in said]
    return sha256(repr(words).encode()).hexdigest()


def done_before(key: str, digest: str = "") -> Incident | None:
    earlier = RequestKey.objects.select_related("incident").filter(key=key).first() if key else None
    if earlier and digest and earlier.digest not in ("", digest):
        raise key_in_use(earlier.incident)
    return earlier.incident if earlier else None


def key_in_use(incident: Incident) -> KeyInUse:
    return KeyInUse(
        f"Nichts gesendet: Dieser Idempotency-Key gehört zu einer anderen Anfrage ({incident}: "
        f"{incident.headline}). Bitte einen neuen verwenden."
    )


def remember(key: str, incident: Incident, digest: str = "") -> None:
    if key:
        RequestKey.objects.create(key=key, incident=incident, digest=digest)


def journal_proposal(incident: Incident, actor: object, proposed: Plan, chosen: Plan) -> None:
    """What the rules proposed, and where the dispatcher departed from it."""
    before, after = ([line_outline(line) for line in plan.lines] for plan in (proposed, chosen))
    notes = [*(f"Übergangen: {reason}" for reason in proposed.passed_over), *proposed.warnings]
    journal.write(
        incident, journal.SYSTEM, journal.Kind.PROPOSAL, "\n".join([*before, *notes]) or "Kein Vorschlag"
    )
    changes = [f"statt {line}" for line in before if line not in after]
    changes += [f"neu {line}" for line in after if line not in before]
    if changes:
        journal.write(incident, actor, journal.Kind.OVERRIDE, "\n".join(changes))


def without_overrides(plan: Plan) -> Case:
    return replace(plan.case, overrides=Overrides())
