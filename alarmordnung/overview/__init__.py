"""The start page of each role, and the state of all forms."""
