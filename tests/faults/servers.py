"""A PostgreSQL and a Redis of one's own, on loopback, to be killed at will."""

import os
import shutil
import signal
import subprocess
import tempfile
from contextlib import suppress
from itertools import count
from pathlib import Path

import psycopg
import redis

from tests.installation import free_port, wait_for

PASSWORD = "nur-fuer-diesen-Test"


def postgresql_programs():
    folders = sorted(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: float(path.parent.name))
    initdb = shutil.which("initdb", path=os.pathsep.join([*map(str, reversed(folders)), os.environ["PATH"]]))
    return initdb and Path(initdb).resolve().parent


def what_is_missing():
    if not postgresql_programs():
        return "needs PostgreSQL's initdb: `apt install postgresql`, or put its bin folder on PATH"
    if not shutil.which("redis-server"):
        return "needs redis-server on PATH: `apt install redis-server`"
    return None


class Server:
    """Started on entering, and gone with its files on leaving."""

    user = None

    def __enter__(self):
        # Not under pytest's folder, which the user `postgres` may not enter.
        self.folder = Path(tempfile.mkdtemp(prefix="florian-server-"))
        self.port = free_port()
        self.process = None
        if self.user:
            shutil.chown(self.folder, self.user)
        self.create()
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()
        shutil.rmtree(self.folder)

    def create(self):
        pass

    def start(self):
        """Also mends a server that is frozen, and leaves a running one alone."""
        if self.process is None:
            with (self.folder / "log").open("a") as log:
                self.process = subprocess.Popen(
                    self.command(), stdout=log, stderr=log, user=self.user, cwd=self.folder
                )
        self._signal(signal.SIGCONT)
        wait_for(lambda: self.process.poll() is not None or self.answers(), what=type(self).__name__)
        assert self.process.poll() is None, (self.folder / "log").read_text()

    def freeze(self):
        self._signal(signal.SIGSTOP)

    def kill(self):
        if self.process:
            self._signal(signal.SIGCONT)
            self.process.send_signal(self.sudden_end)
            self.process.wait()
            self.process = None

    def _signal(self, number):
        self.process.send_signal(number)
        listing = subprocess.run(["ps", "-A", "-o", "ppid=,pid="], capture_output=True, text=True, check=True)
        for parent, child in map(str.split, listing.stdout.splitlines()):
            if int(parent) == self.process.pid:
                with suppress(ProcessLookupError):
                    os.kill(int(child), number)


class Postgres(Server):
    user = "postgres" if os.geteuid() == 0 else None
    # No checkpoint and no farewell: the next start recovers as after a crash.
    sudden_end = signal.SIGQUIT
    _numbers = count(1)

    def create(self):
        (self.folder / "password").write_text(PASSWORD)
        options = ["-U", "florian", "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "--no-locale"]
        initdb = [postgresql_programs() / "initdb", "-D", "data", "--no-sync", *options]
        subprocess.run(initdb, user=self.user, cwd=self.folder, capture_output=True, check=True)

    def command(self):
        options = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        return [postgresql_programs() / "postgres", "-D", "data", *options]

    def url(self, database="postgres"):
        return f"postgresql://florian:{PASSWORD}@127.0.0.1:{self.port}/{database}"

    def answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url(), connect_timeout=2):
            return True
        return False

    def new_database(self):
        name = f"florian{next(self._numbers)}"
        with psycopg.connect(self.url(), autocommit=True) as session:
            session.execute(f"CREATE DATABASE {name}")
        return self.url(name)


class Redis(Server):
    sudden_end = signal.SIGKILL

    def command(self):
        return ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]

    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def client(self):
        return redis.Redis(port=self.port, host="127.0.0.1", socket_timeout=5)

    def answers(self):
        with suppress(redis.RedisError), self.client() as client:
            return client.ping()
        return False

    def flush(self):
        with self.client() as client:
            client.flushall()
