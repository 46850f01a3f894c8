"""All that a transport has to do."""

from collections.abc import Callable

from sirens.device.messages import Outcome

# One try. It returns what the receiver did, or raises Undelivered.
Send = Callable[[], Outcome]


class Undelivered(Exception):
    """The reason is German, is shown to the dispatcher, and never quotes a secret or an address."""

    def __init__(self, reason: str, *, permanent: bool = False, certain: bool = True) -> None:
        super().__init__(reason)
        self.permanent = permanent
        self.certain = certain
