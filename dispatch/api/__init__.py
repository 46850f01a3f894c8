"""The HTTP API under /api/v1; see docs/api.md."""
