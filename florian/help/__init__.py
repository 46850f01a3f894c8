"""Where a user looks for help: the guides under "Hilfe", and the list of commands."""
