"""Keeping the map in the database."""
