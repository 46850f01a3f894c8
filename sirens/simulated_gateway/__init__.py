"""`florian sses_gateway`: a simulated SSES behind the gateway protocol, with no database."""
