"""Filling in a draft, with the checks running while one types."""
