from sirens.device.sounds import SOUNDS


def signal_choices(*signals: str) -> list[tuple[str, str]]:
    return [(signal, f"{SOUNDS[signal].name} ({SOUNDS[signal].description})") for signal in signals]
