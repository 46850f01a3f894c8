"""The product's settings in a throw-away home, whatever the developer's environment says."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("FLORIAN_")]:
    del os.environ[name]
os.environ["FLORIAN_HOME"] = tempfile.mkdtemp(prefix="florian-test-")
atexit.register(shutil.rmtree, os.environ["FLORIAN_HOME"], ignore_errors=True)
# Playwright runs an event loop in the thread of the tests.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"

from florian.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Else each test client would read every static file's headers before its first request.
SERVESTATIC_AUTOREFRESH = True
