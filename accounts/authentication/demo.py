"""The demo's accounts: entered by one click, and able to sign with the hints on the page."""

from functools import cache

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest
from django.utils.crypto import salted_hmac
from django_otp.oath import TOTP, hotp
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.authentication.login import open_session
from accounts.models import Grant, User
from accounts.roles import SCREENS, Role

DEVICE_NAME = "Demo"
# In steps of 30 seconds: the code on the page stays good while a visitor reads it.
CODE_TOLERANCE = 60

_hashed = cache(make_password)


@transaction.atomic
def create_demo_user(
    username: str, first_name: str, last_name: str, rank: str, role: Role, **scope: object
) -> User:
    """Calling it again with the same username adds the role."""
    person = {"first_name": first_name, "last_name": last_name, "rank": rank}
    access = {"email": f"{username}@example.org", "password": _hashed(demo_password())}
    user, _ = User.objects.get_or_create(username=username, defaults=person | access)
    Grant.objects.get_or_create(user=user, role=role, defaults=None, **scope)
    if role not in SCREENS:
        TOTPDevice.objects.get_or_create(
            user=user, defaults={"name": DEVICE_NAME, "tolerance": CODE_TOLERANCE}
        )
    return user


def enter_without_password(request: HttpRequest, user: User) -> None:
    if not settings.DEMO:
        raise PermissionDenied
    open_session(request, user, "Demo, ohne Passwort")


def demo_password() -> str:
    """Differs by installation, so that demo data served without the demo has no known password."""
    return f"demo-{salted_hmac('accounts.demo', 'password').hexdigest()[:8]}"


def demo_code(device: TOTPDevice) -> str:
    """The next code that a demo user's device accepts. Empty for anyone else, and outside the demo."""
    if not settings.DEMO or device.name != DEVICE_NAME:
        return ""
    step = max(TOTP(device.bin_key).t(), device.last_t + 1)
    return f"{hotp(device.bin_key, step):06}"
