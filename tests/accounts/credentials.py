"""What a user knows and what their authenticator app shows."""

from django_otp.oath import totp

from accounts.second_factor import device_of

PASSWORD = "Testpasswort-122"


def code_of(user, steps_ahead=0):
    return f"{totp(device_of(user).bin_key, drift=steps_ahead):06}"


def wrong_code_of(user):
    return code_of(user, steps_ahead=1000)


def is_logged_in(client):
    return client.get("/konto/").status_code == 200
