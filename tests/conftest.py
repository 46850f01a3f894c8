"""Fixtures that tests of every app share."""

import gc
import os
import shutil
from collections import Counter
from itertools import count
from pathlib import Path

import pytest
from django.test import Client
from playwright.sync_api import expect, sync_playwright

from accounts.models import Grant, User
from alarmordnung.in_effect.invented_data import holds_invented_data
from geo.current_map import atlas
from geo.current_map.basemap import MapHolder
from tests.installation import Installation

SAMPLES = Path(os.environ.get("SAMPLES") or Path(__file__).resolve().parents[2] / "shared")
CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
MARKER_OF_FIXTURE = {"chromium": "browser", "samples": "samples"}
# How long a test waits for a page. It is a bound for a slow machine, and measures nothing.
PATIENCE_MS = 90_000

expect.set_options(timeout=PATIENCE_MS)


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    for item in items:
        for fixture in MARKER_OF_FIXTURE.keys() & set(item.fixturenames):
            item.add_marker(MARKER_OF_FIXTURE[fixture])
    yield
    # While Playwright's event loop runs in this thread, Django's test client cannot. So the loop ends with
    # its module, and there the browser tests come last.
    items.sort(key=lambda item: "chromium" in item.fixturenames)


def pytest_collection_finish():
    """What the imports made stays to the end, so the garbage collector need not search it again and again."""
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """In CI a skipped browser or service test is a failure."""
    report = yield
    needed = item.get_closest_marker("browser") or item.get_closest_marker("services")
    if report.skipped and os.environ.get("CI") and needed and not _lacks_samples(item):
        report.outcome = "failed"
        report.longrepr = f"CI must not skip this test: {report.longrepr}"
    return report


def pytest_terminal_summary(terminalreporter):
    """What was skipped and how to get it, once for each reason."""
    reasons = Counter(report.longrepr[2] for report in terminalreporter.stats.get("skipped", []))
    for reason, tests in reasons.most_common():
        terminalreporter.write_line(f"{tests} skipped: {reason.removeprefix('Skipped: ')}", yellow=True)


def _lacks_samples(item):
    return item.get_closest_marker("samples") and not SAMPLES.is_dir()


@pytest.fixture(autouse=True)
def _forget_the_last_tests_data():
    """A process asks only once whether its data is invented, and serves the old map while a big one loads."""
    holds_invented_data.final = None
    atlas._maps = MapHolder()


@pytest.fixture(scope="session")
def samples():
    """Public sample data (`data/`) and cases (`cases/`), which the repository does not carry."""
    if not SAMPLES.is_dir():
        pytest.skip("needs the public sample data: set SAMPLES to its folder; see docs/development.md")
    return SAMPLES


@pytest.fixture
def login(db):
    """`login(Role.COMMANDER, brigade_id=7)` gives a client whose `.user` holds that grant."""
    numbers = count(1)

    def as_role(role, **scope):
        name = f"{role}{next(numbers)}"
        user = User.objects.create_user(name, f"{name}@example.org", "Testpasswort-122", last_name=name)
        Grant.objects.create(user=user, role=role, **scope)
        client = Client()
        client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
        client.user = user
        return client

    return as_role


@pytest.fixture(scope="module")
def chromium():
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("needs Chromium: install your system's `chromium` package, or set CHROMIUM to its path")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def migrated_database(tmp_path_factory):
    florian = Installation(tmp_path_factory.mktemp("migrated"))
    florian.run("migrate", "--skip-checks")
    return florian.home / "florian.sqlite3"


@pytest.fixture
def installation(tmp_path, migrated_database):
    """An empty embedded Florian in processes of its own. For a very first start, make an `Installation`."""
    with Installation(tmp_path / "home") as florian:
        # With its write-ahead log, if it has one.
        for file in migrated_database.parent.glob(f"{migrated_database.name}*"):
            shutil.copy(file, florian.home)
        yield florian


@pytest.fixture
def open_page(chromium):
    """`open_page(installation, "/path/", role, brigade_id=7)`; a script error on the page fails the test."""
    contexts, errors = [], []

    def visit(florian, path, role=None, *, size=(1920, 1080), scheme="light", **scope):
        viewport = {"width": size[0], "height": size[1]}
        context = chromium.new_context(viewport=viewport, locale="de-AT", color_scheme=scheme)
        context.set_default_timeout(PATIENCE_MS)
        contexts.append(context)
        if role:
            context.add_cookies([florian.session_cookie(role, **scope)])
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
        page.goto(florian.url + path)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert not errors
