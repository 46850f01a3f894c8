"""The life of a version: draft, signed, approved or returned, in force, superseded (DA section III)."""
