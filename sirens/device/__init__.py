"""The SSES itself, free of Django: the built-in simulation and `florian sses_gateway` both run it."""
