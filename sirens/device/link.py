"""A simulated radio link."""

import random
from dataclasses import dataclass

from inputs.refusal import Refusal

LONGEST_DELAY = 600


@dataclass(frozen=True)
class Link:
    """The delay in seconds, each loss as a share from 0 to 1. Delay and outage hold events back too."""

    delay: float = 0
    command_loss: float = 0
    ack_loss: float = 0
    outage: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.delay <= LONGEST_DELAY:
            raise Refusal(f"Die Verzögerung muss zwischen 0 und {LONGEST_DELAY} Sekunden liegen.")
        if not (0 <= self.command_loss <= 1 and 0 <= self.ack_loss <= 1):
            raise Refusal("Ein Verlust muss zwischen 0 und 100 % liegen.")

    def loses_command(self) -> bool:
        return self.outage or random.random() < self.command_loss

    def loses_ack(self) -> bool:
        return random.random() < self.ack_loss
