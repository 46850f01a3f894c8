"""Roads that are closed for a time."""
