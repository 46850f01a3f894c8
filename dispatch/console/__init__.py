"""The dispatcher's one page, and the wall display."""
