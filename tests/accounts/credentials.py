"""What a user knows and what their authenticator app shows."""

import re
from base64 import b32decode

from django_otp.oath import totp

from accounts.authentication.second_factor import device_of

PASSWORD = "Testpasswort-122"


def code_of(user, steps_ahead=0):
    return f"{totp(device_of(user).bin_key, drift=steps_ahead):06}"


def wrong_code_of(user):
    return code_of(user, steps_ahead=1000)


def is_logged_in(client):
    return client.get("/konto/").status_code == 200


def log_in(client, username, password=PASSWORD, **headers):
    return client.post("/anmelden/", {"username": username, "password": password}, **headers)


def offered_code(page):
    """The code of an app into which the key on the enrolment page was typed."""
    key = re.search('class="secret">([A-Z2-7 ]+)<', page)[1]
    return f"{totp(b32decode(key.replace(' ', ''))):06}"


def choose_password(client, text, password):
    """Follow the link in a page, a mail or a command's output."""
    page = client.get(re.search(r"/passwort/[\w-]+/[\w-]+/", text)[0], follow=True)
    return client.post(page.request["PATH_INFO"], {"new_password1": password, "new_password2": password})
