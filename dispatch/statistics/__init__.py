"""How fast calls are alarmed and brigades answer."""
