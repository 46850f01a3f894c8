"""Registering the Brandmeldeanlagen that report by API."""
