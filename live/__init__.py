"""Keeping processes and pages current: the "changed" push, revisions and heartbeats."""
