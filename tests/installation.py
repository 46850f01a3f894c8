"""A whole Florian in processes of its own, driven through the commands that operators use."""

import os
import socket
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

SESSION_SCRIPT = """
from django.conf import settings
from django.test import Client
from accounts.models import Grant, User
number = User.objects.count() + 1
user = User.objects.create_user(
    f"{role}{{number}}", f"{{number}}@example.org", "Testpasswort-122", last_name=f"{role}{{number}}"
)
Grant.objects.create(user=user, role="{role}", **{scope!r})
client = Client()
client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
print(settings.SESSION_COOKIE_NAME, client.cookies[settings.SESSION_COOKIE_NAME].value)
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=60, what="the condition"):
    """Poll until `condition()` is true, and return its value."""
    end = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < end, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Installation:
    def __init__(self, home, **settings):
        self.home = Path(home)
        self.home.mkdir(parents=True, exist_ok=True)
        self.settings = {"HOME": self.home, "LOG_DETAILS": 1, **settings}
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = self.home / "test.log"
        self.processes = []

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.stop()

    @property
    def environment(self):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("FLORIAN_", "DJANGO_"))}
        # Dozens of starts should not each compile Florian anew.
        inherited.pop("PYTHONDONTWRITEBYTECODE", None)
        return inherited | {f"FLORIAN_{name}": str(value) for name, value in self.settings.items()}

    def run(self, *arguments, stdin=None, check=True):
        done = subprocess.run(
            self._command(arguments),
            env=self.environment,
            cwd=ROOT,
            input=stdin,
            text=True,
            capture_output=True,
        )
        assert not (check and done.returncode), done.stderr
        return done

    def python(self, script):
        """Run a script with Django set up, and return what it printed."""
        return self.run("shell", "--no-imports", "-c", script).stdout.strip()

    def start(self, *arguments):
        with self.log.open("a") as log:
            process = subprocess.Popen(
                self._command(arguments), env=self.environment, cwd=ROOT, stdout=log, stderr=log
            )
        self.processes.append(process)
        return process

    def serve(self, command="serve", *arguments):
        process = self.start(command, "--port", self.port, *arguments)
        wait_for(lambda: is_listening(self.port) or process.poll() is not None, 180, "the server")
        assert process.poll() is None, self.log.read_text()
        return process

    def session_cookie(self, role, **scope):
        name, value = self.python(SESSION_SCRIPT.format(role=str(role), scope=scope)).split()
        return {"name": name, "value": value, "url": self.url}

    def stop(self):
        for process in self.processes:
            process.kill()
            process.wait()
        self.processes.clear()

    @staticmethod
    def _command(arguments):
        return [sys.executable, "-m", "florian", *map(str, arguments)]
