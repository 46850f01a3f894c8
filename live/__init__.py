"""Keeping processes and pages current: the "changed" push, revisions and heartbeats."""

import compat.finder

compat.finder.install()
