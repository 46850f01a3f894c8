"""A regulation as data, and the reading of its file. Nothing here touches the database."""
