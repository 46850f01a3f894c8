import math


def duration(seconds: float | None) -> str:
    """Rounded up, so that a time over a limit never reads as the limit."""
    if seconds is None:
        return "–"
    whole = math.ceil(seconds)
    return f"{whole} s" if whole < 100 and whole != 60 else f"{whole // 60}:{whole % 60:02} min"


def percent(value: float | None) -> str:
    """Rounded down, so that a share under a target never reads as the target."""
    return "–" if value is None else f"{math.floor(round(value * 10, 6)) / 10:.1f} %".replace(".", ",")
