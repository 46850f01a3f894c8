"""Zivilschutz signals, and their public feed."""
