"""Calls, the planner, incidents, deadlines, tasks for the dispatcher, the journal and the console."""

import compat.finder

compat.finder.install()
