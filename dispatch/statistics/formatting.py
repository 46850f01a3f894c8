import math


def duration(seconds: float | None) -> str:
    """Rounded up, so that a time over a limit never reads as the limit."""
    if seconds is None:
        return "–"
    whole = math.ceil(seconds)
    minutes, rest = divmod(whole, 60)
    if minutes and not rest:
        return f"{minutes} min"
    return f"{whole} s" if whole < 100 else f"{minutes}:{rest:02} min"


def percent(value: float | None) -> str:
    """Rounded down, so that a share under a target never reads as the target."""
    return "–" if value is None else f"{math.floor(round(value * 10, 6)) / 10:.1f} %".replace(".", ",")
