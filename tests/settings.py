"""The product's settings in a throw-away home, whatever the developer's environment says."""

import atexit
import os
import shutil
import tempfile

from tests.missing_variables import MissingVariable

for name in [name for name in os.environ if name.startswith("FLORIAN_")]:
    del os.environ[name]
os.environ["FLORIAN_HOME"] = tempfile.mkdtemp(prefix="florian-test-")
atexit.register(shutil.rmtree, os.environ["FLORIAN_HOME"], ignore_errors=True)
# Playwright runs an event loop in the thread of the tests.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"

from florian.settings import *  # noqa: E402, F403

DATABASES["default"]["TEST"] = {"NAME": ":memory:"}  # noqa: F405
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Each test client would first read every static file's headers. Served installations do test these files.
MIDDLEWARE = [name for name in MIDDLEWARE if not name.startswith("servestatic.")]  # noqa: F405
TEMPLATES[0]["OPTIONS"]["string_if_invalid"] = MissingVariable()  # noqa: F405
