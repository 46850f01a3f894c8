"""Keeps the import paths of earlier releases working. `table` lists them; Florian itself uses none."""
