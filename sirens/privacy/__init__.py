"""Forgetting what may name a caller."""
