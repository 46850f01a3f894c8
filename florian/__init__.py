"""Wiring: settings, URLs, ASGI, the Celery app, the `florian` command, serving and the demo."""
