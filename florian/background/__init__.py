"""Work that nobody asks for by a request: Celery, the sweep, and who stands in for them."""
