"""Inventing brigades, their vehicles, forms and people, as the content of a region file."""
