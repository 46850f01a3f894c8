"""Brigades and their forms as the frozen values that the planner reads, and what a form allows."""
