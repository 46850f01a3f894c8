"""What a version of a form would do, by the real planner."""
