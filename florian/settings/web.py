"""Apps, middleware, templates, static files and the language."""

from font_source_sans_pro import font_directory

from florian.settings import environment
from florian.settings.security import SECURITY_APPS, SECURITY_MIDDLEWARE

DEBUG = False
ROOT_URLCONF = "florian.urls"

OWN_APPS = ["demo", "florian", "dispatch", "sirens", "alarmordnung", "geo", "accounts", "live"]
INSTALLED_APPS = [
    *OWN_APPS,
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "leaflet",
    *SECURITY_APPS,
]

MIDDLEWARE = [
    "florian.monitoring.outage.DatabaseOutage",
    "django.middleware.security.SecurityMiddleware",
    "servestatic.middleware.ServeStaticMiddleware",
    "django.middleware.common.CommonMiddleware",
    *SECURITY_MIDDLEWARE,
    "django.contrib.messages.middleware.MessageMiddleware",
]

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [environment.ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "florian.navigation.context_processors.page_frame",
            ]
        },
    }
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"

# Served straight from the packages, so that no installation needs a collectstatic step.
STATIC_URL = "/static/"
STATICFILES_DIRS = [environment.ASSETS / "static", ("fonts", font_directory)]
SERVESTATIC_USE_FINDERS = True
SERVESTATIC_MAX_AGE = 60

LANGUAGE_CODE = "de-at"
TIME_ZONE = "Europe/Vienna"
USE_TZ = True
