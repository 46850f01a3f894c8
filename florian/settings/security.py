"""Login, sessions and the headers that protect pages."""

from florian.settings import environment

SECRET_KEY = environment.text("SECRET_KEY", "to be generated in the home")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
PUBLIC_URL = environment.text("PUBLIC_URL", "http://127.0.0.1:8122")

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "/anmelden/"

SECURITY_APPS: list[str] = []
SECURITY_MIDDLEWARE = [
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "accounts.access.DenyByDefault",
]
