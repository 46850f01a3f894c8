"""A Florian whose processes and servers can be killed one by one, and the records to judge it by."""

import json
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from datetime import UTC, datetime
from uuid import uuid4

import httpx
import psycopg

from tests.installation import ROOT, Installation, free_port, wait_for

READY = {"web": "läuft auf", "worker": "Worker läuft", "beat": "Beat läuft"}
sqlite3.register_converter("datetime", lambda text: datetime.fromisoformat(text.decode()).replace(tzinfo=UTC))


def village(number):
    return {
        "name": f"Dorf {number}",
        "district": "Musterbezirk",
        "lat": 47 + number // 10 * 0.03,
        "lon": 16 + number % 10 * 0.04,
        "vehicles": [
            {"type": "KLF", "equipment": {"ats": 1}},
            {"type": "TLFA 2000", "equipment": {"ats": 2}},
        ],
    }


VILLAGES = [village(number) for number in range(6)]


def call_in(number, **more):
    return {"where": "{lat:.4f}, {lon:.4f}".format(**village(number)), "level": "B1", **more}


class Stack(Installation):
    """With servers it is production: web, worker and beat. Without, it is embedded."""

    def __init__(self, home, postgres=None, redis=None, **settings):
        urls = {"DATABASE_URL": postgres.new_database()} if postgres else {}
        urls |= {"REDIS_URL": redis.url()} if redis else {}
        super().__init__(home, **urls, **settings)
        self.postgres, self.redis = postgres, redis
        self.roles = ["web", "worker", "beat"] if redis else ["web"]
        self.running = {}
        self.http = httpx.Client(base_url=self.url, timeout=60, trust_env=False)
        self.set_clock(None)

    @property
    def environment(self):
        """Dozens of starts should not each compile Florian anew."""
        return super().environment | {"PYTHONDONTWRITEBYTECODE": ""}

    def populate(self, brigades):
        region = self.home / "region.json"
        region.write_text(json.dumps({"format": 1, "rulebook": "bgld-2023", "brigades": brigades}))
        self.run("import_region", region)
        token = self.run("create_token", "Test").stdout.split()[-1]
        self.http.headers["Authorization"] = f"Bearer {token}"
        return self

    def launch(self, role):
        """A role is "web", "worker" or "beat", or one of them with a number for a further process."""
        kind = role.rstrip("0123456789")
        command = (
            ["serve", "--port", str(self.port if role == "web" else free_port())] if kind == "web" else [kind]
        )
        with self.log.open("a") as log, (self.home / f"{role}.out").open("w") as out:
            process = subprocess.Popen(
                [sys.executable, "-m", "tests.faults.rigged", *command],
                env=self.environment | {"RIGGED_ROLE": role},
                cwd=ROOT,
                stdout=out,
                stderr=log,
            )
        self.running[role] = process
        self.processes.append(process)

    def lives(self, role):
        return role in self.running and self.running[role].poll() is None

    def is_ready(self, role):
        said = (self.home / f"{role}.out").read_text(errors="replace") if self.lives(role) else ""
        return READY[role.rstrip("0123456789")] in said

    def revive(self, *roles):
        for role in roles:
            if not self.lives(role):
                self.launch(role)
            self.running[role].send_signal(signal.SIGCONT)
        for role in roles:
            wait_for(lambda role=role: self.is_ready(role) or not self.lives(role), 180, role)
            assert self.lives(role), self.log.read_text()

    def kill(self, *roles):
        for role in filter(self.lives, roles):
            self.running[role].kill()
            self.running[role].wait()

    def mend(self):
        """Everything runs again, and sweeps come the whole way from beat through the broker."""
        for order in self.home.glob("crash-*"):
            order.unlink()
        self.set_clock(None)
        for server in filter(None, (self.postgres, self.redis)):
            server.start()
        self.kill(*self.running.keys() - self.roles)
        self.revive(*self.roles)
        self.wait_for_heartbeat("scheduler")

    def crash(self, role, point):
        self._write(f"crash-{role}", point)

    def set_clock(self, moment):
        self._write("clock", moment.timestamp() - time.time() if moment else 0)

    def _write(self, name, text):
        (self.home / "draft").write_text(str(text))
        (self.home / "draft").replace(self.home / name)

    def wait_for_heartbeat(self, *names):
        def last():
            return {
                (name, at) for name, at in self.rows("SELECT name, at FROM live_heartbeat") if name in names
            }

        before = last()
        wait_for(lambda: last() - before, what=f"a heartbeat of {names}")

    def wait_for_sweep(self):
        self.wait_for_heartbeat("worker", "web")

    def rows(self, sql):
        if self.postgres:
            session = psycopg.connect(self.settings["DATABASE_URL"], autocommit=True)
        else:
            path = self.home / "florian.sqlite3"
            session = sqlite3.connect(path, timeout=60, detect_types=sqlite3.PARSE_DECLTYPES)
        with closing(session):
            return session.execute(sql).fetchall()

    def try_post(self, path, body=None, key=None):
        """The response, or None if the server did not answer."""
        with suppress(httpx.TransportError):
            return self.http.post(
                f"/api/v1{path}", json=body, headers={"Idempotency-Key": key} if key else {}
            )
        return None

    def post(self, path, body=None, key=None):
        """As a careful client does it: again under the same key, until there is an answer."""

        def answered():
            response = self.try_post(path, body, key)
            return response if response and response.status_code != 503 else None

        response = wait_for(answered, 120, f"an answer to {path}")
        assert response.is_success, response.text
        return response.json()

    def alarm(self, call, key=None):
        return self.post("/incidents", call, key or str(uuid4()))["id"]

    def get(self, path):
        return self.http.get(f"/api/v1{path}").raise_for_status().json()
