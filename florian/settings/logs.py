"""One JSON object a line on standard error, without callers' data."""

from florian.settings import environment
from florian.settings.web import OWN_APPS

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "json": {"()": "florian.monitoring.logs.JsonFormatter"},
        "details": {"format": "%(asctime)s %(levelname)s %(name)s %(message)s"},
    },
    "filters": {"repeats": {"()": "florian.monitoring.logs.HoldBackRepeats"}},
    "handlers": {
        "stderr": {
            "class": "logging.StreamHandler",
            # For developers: whole tracebacks, whose messages may quote what a caller said.
            "formatter": "details" if environment.flag("LOG_DETAILS") else "json",
            "filters": ["repeats"],
        }
    },
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        # Below this level are refused and unknown addresses, which are whatever somebody typed.
        "django.request": {"level": "ERROR"},
        **{app: {"level": "INFO"} for app in OWN_APPS},
    },
}
