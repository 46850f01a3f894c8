from typing import Any

from geo.current_map.atlas import current_atlas
from inputs.commands import QuestionCommand, where_of


class Command(QuestionCommand):
    help = "Find an address, place, object, crossing, road kilometre or coordinates."

    def answer(self, question: dict[str, Any]) -> dict[str, Any]:
        atlas, where = current_atlas(), where_of(question)
        # Where nothing is found, `resolve` refuses and says why.
        matches = atlas.search(where) or [atlas.resolve(where)]
        return {"matches": [match.to_json() for match in matches]}

    def for_people(self, answer: dict[str, Any]) -> str:
        return "\n".join(
            f"{match['lat']:.5f}, {match['lon']:.5f}  {match['label']}{'  [ungefähr]' * match['approximate']}"
            for match in answer["matches"]
        )
