"""What the gateway must still know after a restart."""

from pathlib import Path
from uuid import UUID

from pydantic import BaseModel, ValidationError

from inputs.refusal import Refusal
from inputs.writing import written_whole
from sirens.device.station import Act, Station


class Memory(BaseModel):
    station: Station
    acts: dict[UUID, Act] = {}


def load_memory(path: Path, endpoint: int) -> Memory:
    try:
        if not path.exists():
            save_memory(path, Memory(station=Station(endpoint=endpoint)))
        memory = Memory.model_validate_json(path.read_bytes())
    except OSError as error:
        raise Refusal(f"{path} lässt sich nicht lesen oder anlegen ({error.strerror}).") from None
    except ValidationError:
        raise Refusal(f"{path} ist keine Zustandsdatei eines Gateways.") from None
    if memory.station.endpoint != endpoint:
        raise Refusal(f"{path} gehört zur SSES {memory.station.endpoint}, nicht zur SSES {endpoint}.")
    return memory


def save_memory(path: Path, memory: Memory) -> None:
    with written_whole(path) as file:
        file.write(memory.model_dump_json().encode())
