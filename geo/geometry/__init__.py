"""Points, locations and shapes, and the form field in which one is drawn."""
