"""Ways to reach people and other systems. docs/sirens.md explains them."""

from florian.settings import environment
from florian.settings.origins import origin_of
from inputs.refusal import Refusal

SMTP_PORTS = {"starttls": 587, "tls": 465, "none": 25}

_security = environment.text("EMAIL_SECURITY", "starttls").lower()
if _security not in SMTP_PORTS:
    raise Refusal(f"FLORIAN_EMAIL_SECURITY: „{_security}“ ist keines von {', '.join(SMTP_PORTS)}.")

EMAIL_HOST = environment.text("EMAIL_HOST")
EMAIL_PORT = int(environment.positive_number("EMAIL_PORT") or SMTP_PORTS[_security])
EMAIL_HOST_USER = environment.text("EMAIL_USER")
EMAIL_HOST_PASSWORD = environment.text("EMAIL_PASSWORD")
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "tls"
DEFAULT_FROM_EMAIL = environment.text("EMAIL_FROM", "florian@localhost")

BLAULICHTSMS_URL = environment.text("BLAULICHTSMS_URL").rstrip("/")
if BLAULICHTSMS_URL:
    origin_of("BLAULICHTSMS_URL", BLAULICHTSMS_URL)

# The account for SMS to functionaries. Each brigade's own is set on its endpoint's page.
BLAULICHTSMS_CUSTOMER = environment.text("BLAULICHTSMS_CUSTOMER")
BLAULICHTSMS_USER = environment.text("BLAULICHTSMS_USER")
BLAULICHTSMS_PASSWORD = environment.text("BLAULICHTSMS_PASSWORD")
_account = (BLAULICHTSMS_CUSTOMER, BLAULICHTSMS_USER, BLAULICHTSMS_PASSWORD)
if any(_account) and not all((*_account, BLAULICHTSMS_URL)):
    raise Refusal("FLORIAN_BLAULICHTSMS_CUSTOMER, _USER und _PASSWORD gelten nur gemeinsam und mit _URL.")
