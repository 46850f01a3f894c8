"""The numbers that the book prints."""

from collections import defaultdict
from collections.abc import Sequence

from alarmordnung.functionaries.contacts import COMMANDER, people_for
from alarmordnung.models import Brigade, Functionary
from alarmordnung.orders.fleet import Fleet


class PhoneBook:
    def __init__(self, fleet: Fleet) -> None:
        self._brigades = Brigade.objects.in_bulk(list(fleet.brigades))
        chain = list(dict.fromkeys([*fleet.book.procedure.phone_chain, COMMANDER]))
        self._own = defaultdict(list)
        people = Functionary.objects.exclude(brigade=None).exclude(phone="")
        for person in sorted(people, key=lambda each: [*chain, each.role].index(each.role)):
            self._own[person.brigade_id].append(person)

    def chain_of(self, brigade_id: int) -> list[tuple[str, str, str]]:
        """Role, name and number, in the order of the phone chain. Another state's brigade has its centre."""
        brigade = self._brigades[brigade_id]
        if brigade.control_centre:
            return [("Leitstelle", brigade.control_centre, brigade.control_centre_phone)]
        return [(person.role, str(person), person.phone) for person in self._own[brigade_id]]

    def first_number(self, brigade_id: int) -> str:
        return next((phone for _, _, phone in self.chain_of(brigade_id)), "keine Nummer")

    def to_tell(self, roles: Sequence[str], brigade_id: int) -> list[tuple[str, str, str]]:
        people = [person for person in people_for(roles, self._brigades[brigade_id]) if person.phone]
        unreachable = [role for role in roles if all(person.role != role for person in people)]
        return [(p.role, str(p), p.phone) for p in people] + [
            (role, "", "keine Nummer") for role in unreachable
        ]
