"""The dispatcher alarms the plan that was on the screen, and a request counts once."""

from collections.abc import Sequence
from dataclasses import replace

from dispatch import journal
from dispatch.models import Incident, RequestKey
from dispatch.planner.values import Case, Overrides, Plan
from dispatch.wording import line_outline, outline
from inputs.refusal import Refusal


class StalePlan(Refusal):
    """Nothing was sent, because the plan is no longer the one that was seen."""

    def __init__(self, seen: Sequence[str], plan: Plan) -> None:
        super().__init__("Nicht alarmiert: Der Vorschlag hat sich geändert.")
        self.plan = plan
        self.gone = [line for line in seen if line not in outline(plan)]
        self.new = [line for line in outline(plan) if line not in seen]


def confirm(plan: Plan, seen: Sequence[str] | None) -> None:
    """`seen` is the plan's outline as shown, or None where no person looked at a plan."""
    if seen is not None and set(seen) != set(outline(plan)):
        raise StalePlan(seen, plan)


def done_before(key: str) -> Incident | None:
    earlier = RequestKey.objects.select_related("incident").filter(key=key).first() if key else None
    return earlier.incident if earlier else None


def remember(key: str, incident: Incident) -> None:
    if key:
        RequestKey.objects.create(key=key, incident=incident)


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
