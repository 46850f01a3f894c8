"""Who may open which page, for which brigades, and for how long."""
