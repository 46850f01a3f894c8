"""The stored map in memory. `atlas` is the door for the other apps."""
