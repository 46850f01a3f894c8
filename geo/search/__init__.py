"""From typed words to locations, and from points to places. No Django here."""
