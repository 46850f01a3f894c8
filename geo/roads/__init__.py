"""The road graph and drive times on it. No Django here."""
