from itertools import islice
from typing import Any

from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.call_taking.proposals import situation_at
from dispatch.call_taking.scenes import resolve_scene
from inputs.commands import QuestionCommand, where_of

LISTED = 10


class Command(QuestionCommand):
    help = "List the brigades that reach a place fastest."

    def answer(self, question: dict[str, Any]) -> dict[str, Any]:
        fleet = current_fleet()
        scene = resolve_scene(where_of(question), fleet)
        times = situation_at(scene, fleet, timezone.now()).times
        brigades = [
            {
                "brigade": fleet.brigades[key].name,
                "travel_s": round(seconds),
                "estimated": times.is_estimate(key),
            }
            for key, seconds in islice(times, LISTED)
        ]
        return {"where": scene.label, "brigades": brigades}

    def for_people(self, answer: dict[str, Any]) -> str:
        lines = [
            f"{b['travel_s'] // 60:4}:{b['travel_s'] % 60:02} min  {b['brigade']}"
            + " (Luftlinie)" * b["estimated"]
            for b in answer["brigades"]
        ]
        return "\n".join([answer["where"], *lines])
