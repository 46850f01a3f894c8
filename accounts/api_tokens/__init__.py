"""Tokens with which programs call the API."""
