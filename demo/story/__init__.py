"""Things that happen in the demo, all through the functions that the console calls."""
