"""One importer for each source of map data. Each is all or nothing, and can be repeated."""
