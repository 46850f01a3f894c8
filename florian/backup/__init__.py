"""One file that holds a whole installation, readable on SQLite and PostgreSQL alike."""
