from datetime import datetime


def stand_down(made_at: datetime) -> list[str]:
    return []
