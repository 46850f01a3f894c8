from argparse import ArgumentParser
from typing import Any

from alarmordnung.in_effect.rulebook_choice import active_rulebook
from dispatch.call_taking.calls import read_call
from dispatch.call_taking.plan_text import plan_as_json
from dispatch.call_taking.proposals import propose
from inputs.commands import QuestionCommand
from inputs.refusal import Refusal

LISTS = {
    "alarm_roles": "Zu alarmieren",
    "notify": "Zu verständigen",
    "missing": "ES FEHLT",
    "warnings": "Achtung",
    "passed_over": "Übergangen",
}


class Command(QuestionCommand):
    help = 'Show the alarm plan for a call, alarming nobody: florian plan "Dorfstraße 1, B-Dorf" Zimmerbrand'

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--what", help="What happened. Without it, what follows the address says so.")
        parser.add_argument("--level", help="The Alarmstufe, such as B2. It wins over --what.")
        parser.add_argument("--at", help="ISO 8601, Vienna time unless it has an offset. Default: now.")
        parser.add_argument("--floor", help="The burning storey; 0 is the ground floor.")
        parser.add_argument("--persons-in-danger", action="store_true")

    def question_from(self, options: dict[str, Any]) -> dict[str, Any]:
        words = list(options["where"])
        what, level = options["what"], options["level"]
        if not what and len(words) > 1:
            # An address in quotes ends where they do. Otherwise only the last word can be told from it.
            if ", " in words[0]:
                words, what = words[:1], " ".join(words[1:])
            elif not level:
                what = words.pop()
        if what and not level and active_rulebook().find_level(what):
            what, level = "", what
        if not words:
            raise Refusal('Wo und was? Zum Beispiel: florian plan "Dorfstraße 1, B-Dorf" Zimmerbrand')
        details = {name: options[name] for name in ("at", "floor", "persons_in_danger")}
        return {"where": " ".join(words), "what": what, "level": level, **details}

    def answer(self, question: dict[str, Any]) -> dict[str, Any]:
        return plan_as_json(propose(read_call(question)))

    def for_people(self, answer: dict[str, Any]) -> str:
        lines = [" ".join(filter(None, [answer["level"], answer["keyword"], "·", answer["where"]]))]
        for alarm in answer["alarm"]:
            lines.append(
                f"  {alarm['brigade']}  {'+'.join(alarm['signals'])}  {round(alarm['travel_s'] / 60)} min"
            )
            lines += [f"      {reason}" for reason in alarm["why"]]
        lines += [f"{title}: {'; '.join(answer[key])}" for key, title in LISTS.items() if answer[key]]
        return "\n".join(lines)
