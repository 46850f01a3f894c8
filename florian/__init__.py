"""Wiring: settings, URLs, ASGI, the Celery app, the `florian` command and serving."""

import compat.finder

compat.finder.install()
