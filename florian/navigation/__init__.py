"""The menu around every page, and where "/" leads."""
