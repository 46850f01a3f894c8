"""The benchmark of the search for places."""
