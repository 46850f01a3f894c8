import pytest
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.models import Grant, User
from tests.accounts.credentials import PASSWORD


def scope_choices():
    return {
        "brigade_id": [(7, "A-Dorf"), (8, "B-Dorf")],
        "district": ["Güssing", "Oberwart"],
        "section": [("Güssing", "1"), ("Oberwart", "1")],
        "service": ["Tauchdienst"],
    }


@pytest.fixture(autouse=True)
def _small_region_without_mail_server(settings):
    settings.SCOPE_CHOICES = "tests.accounts.conftest.scope_choices"
    settings.EMAIL_HOST = ""


@pytest.fixture
def mail_server(settings):
    """Mails go to pytest-django's `mailoutbox`."""
    settings.EMAIL_HOST = "127.0.0.1"


@pytest.fixture
def person(db):
    def create(username, role, *, app=False, **scope):
        user = User.objects.create_user(username, f"{username}@example.org", PASSWORD, last_name="Huber")
        Grant.objects.create(user=user, role=role, **scope)
        if app:
            TOTPDevice.objects.create(user=user, name="App")
        return user

    return create
