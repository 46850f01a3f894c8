"""Transmissions as rows: writing them, when each is due, its retries and how it ended."""
