"""Who changed what, in a table that can only grow."""
