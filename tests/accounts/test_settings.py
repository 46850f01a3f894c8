import runpy
from concurrent.futures import ThreadPoolExecutor

import pytest

from florian.settings import security
from florian.settings.secret_key import stored_secret_key
from inputs.refusal import Refusal


@pytest.fixture
def settings_with(monkeypatch):
    def load(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(f"FLORIAN_{name}", value)
        return runpy.run_path(security.__file__)

    return load


def test_all_who_start_at_once_get_one_key_that_only_the_owner_reads(tmp_path):
    with ThreadPoolExecutor(16) as pool:
        keys = set(pool.map(stored_secret_key, [tmp_path] * 16))
    assert [len(key) for key in keys] == [64]
    assert [(file.name, file.stat().st_mode & 0o777) for file in tmp_path.iterdir()] == [
        ("secret_key", 0o600)
    ]


def test_the_deployment_check_is_clean_with_an_https_address(installation):
    installation.settings["PUBLIC_URL"] = "https://florian.example.org"
    assert "no issues" in installation.run("check", "--deploy").stdout


def test_https_is_enforced_except_for_the_probes(settings_with, settings, client, db):
    for name, value in settings_with(PUBLIC_URL="https://Florian.example.org:443/").items():
        if name.startswith(("SECURE_", "ALLOWED_HOSTS", "CSRF_COOKIE_SECURE")):
            setattr(settings, name, value)
    assert (
        client.get("/anmelden/", headers={"Host": "127.0.0.1"}).url == "https://florian.example.org/anmelden/"
    )
    assert client.get("/healthz", headers={"Host": "127.0.0.1"}).status_code != 301
    page = client.get("/anmelden/", headers={"Host": "florian.example.org", "X-Forwarded-Proto": "https"})
    assert "max-age=31536000" in page["Strict-Transport-Security"]
    assert page.cookies[settings.CSRF_COOKIE_NAME]["secure"]


@pytest.mark.parametrize(
    "url", ["florian.example.org", "ftp://a", "https://", "https://a:x", "https://a b", "https://a/florian"]
)
def test_a_bad_public_address_names_its_variable(settings_with, url):
    with pytest.raises(Refusal, match="FLORIAN_PUBLIC_URL"):
        settings_with(PUBLIC_URL=url)


@pytest.mark.parametrize(
    ("url", "origins"),
    [
        ("https://{s}.tiles.example.org/{z}/{x}/{y}.png?key=geheim", ["https://*.tiles.example.org"]),
        ("http://karte:8080/{z}/{x}/{y}.png", ["http://karte:8080"]),
        ("/kacheln/{z}/{x}/{y}.png", []),
    ],
)
def test_the_tile_server_may_supply_images(settings_with, url, origins):
    policy = settings_with(TILE_URL=url)["CONTENT_SECURITY_POLICY"]["DIRECTIVES"]
    assert policy["img-src"] == ["'self'", "data:", *origins]


def test_two_installations_on_one_host_keep_their_cookies_apart(settings_with):
    one, other = settings_with(SECRET_KEY="one"), settings_with(SECRET_KEY="other")
    assert one["SESSION_COOKIE_NAME"] != other["SESSION_COOKIE_NAME"]
    assert one["CSRF_COOKIE_NAME"] != other["CSRF_COOKIE_NAME"]
