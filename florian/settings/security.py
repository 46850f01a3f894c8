"""Login, sessions and the headers that protect pages. docs/security.md explains them."""

from datetime import timedelta
from hashlib import sha256

from florian.settings import environment
from florian.settings.origins import origin_of, public_origin
from florian.settings.secret_key import stored_secret_key

SECRET_KEY = environment.text("SECRET_KEY") or stored_secret_key(environment.HOME)

_public = public_origin(environment.text("PUBLIC_URL", "http://127.0.0.1:8122"))
_https = _public.scheme == "https"

PUBLIC_URL = _public.url
HAS_PUBLIC_URL = bool(environment.text("PUBLIC_URL"))
ALLOWED_HOSTS = [_public.host, "127.0.0.1", "localhost", "[::1]"]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

# Florian speaks no TLS itself, so an https address means a reverse proxy in front of it.
PROXY_COUNT = int(environment.positive_number("PROXY_COUNT") or _https)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _https else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _https
SECURE_SSL_HOST = _public.authority
SECURE_REDIRECT_EXEMPT = [r"^healthz$", r"^metrics$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https

# Browsers share cookies between the ports of one host, so each installation names its own.
_installation = sha256(f"cookie names {SECRET_KEY}".encode(errors="replace")).hexdigest()[:8]
SESSION_COOKIE_NAME = f"florian_{_installation}_session"
CSRF_COOKIE_NAME = f"florian_{_installation}_csrf"

_tile_url = environment.text("TILE_URL")
_tile_origins = [origin_of("TILE_URL", _tile_url).url] if _tile_url and _tile_url[0] != "/" else []
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:", *_tile_origins],
        # Older Safaris do not count a WebSocket as 'self'.
        "connect-src": ["'self'", PUBLIC_URL.replace("http", "ws", 1)],
        "form-action": ["'self'"],
        "base-uri": ["'none'"],
        "object-src": ["'none'"],
        "frame-ancestors": ["'none'"],
    }
}

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "/anmelden/"
SCOPE_CHOICES = "alarmordnung.masterdata.scopes.scope_choices"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
PASSWORD_RESET_TIMEOUT = 3 * 24 * 3600
_validators = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_validators}.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": f"{_validators}.UserAttributeSimilarityValidator"},
    {"NAME": f"{_validators}.CommonPasswordValidator"},
    {"NAME": f"{_validators}.NumericPasswordValidator"},
]

# Only the pair is locked: a stranger's guesses must not shut a dispatcher out of the control room.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_CLIENT_IP_CALLABLE = "accounts.authentication.throttle.client_address"
AXES_LOCKOUT_CALLABLE = "accounts.authentication.throttle.keep_page"
# django-axes stores the form of a failed attempt, except for "password" and these.
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "code", "new_password1", "new_password2"]
AXES_DISABLE_ACCESS_LOG = True
AXES_VERBOSE = False

OTP_TOTP_ISSUER = "Florian"
OTP_TOTP_SYNC = False
# Seconds, doubled by each wrong code from any address: unnoticed after a typo, hours after 25 guesses.
OTP_TOTP_THROTTLE_FACTOR = 0.001

SECURITY_APPS = ["axes", "csp", "django_otp", "django_otp.plugins.otp_totp"]
SECURITY_MIDDLEWARE = [
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "accounts.permissions.access.DenyByDefault",
    "axes.middleware.AxesMiddleware",
]
