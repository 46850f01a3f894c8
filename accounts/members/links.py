from django.conf import settings
from django.http import HttpRequest


def public_origin(request: HttpRequest) -> str:
    """What goes before a path that is handed to someone else."""
    # Without a public address, only the request knows the port that Florian is served on.
    return settings.PUBLIC_URL if settings.HAS_PUBLIC_URL else request.build_absolute_uri("/").rstrip("/")
