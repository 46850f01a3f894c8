"""The siren test of every Saturday, and single tests (DA section 13)."""
