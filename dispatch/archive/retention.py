def blank_old_callers() -> None:
    """Blank callers' data once its retention time has passed."""
