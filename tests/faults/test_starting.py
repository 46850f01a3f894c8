"""Starting and stopping, with settings that are wrong and services that are late."""

import socket

import httpx
import psycopg
import pytest

from tests.faults.servers import PASSWORD
from tests.faults.stack import Stack
from tests.installation import Installation, free_port, is_listening, wait_for


def refusal(florian, *arguments):
    done = florian.run(*arguments, check=False)
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    assert PASSWORD not in done.stderr
    return done.stderr


@pytest.mark.parametrize(
    ("name", "url"),
    [
        ("DATABASE_URL", f"mysql://florian:{PASSWORD}@127.0.0.1/florian"),
        ("DATABASE_URL", f"postgresql://florian:{PASSWORD}/x@127.0.0.1/florian"),
        ("DATABASE_URL", f"postgresql://florian:{PASSWORD}@127.0.0.1"),
        ("REDIS_URL", f"redis://:{PASSWORD}@127.0.0.1:port/0"),
        ("REDIS_URL", f"redis://:{PASSWORD}@127.0.0.1/zero"),
    ],
)
def test_a_bad_url_is_named_without_its_password(tmp_path, name, url):
    assert f"FLORIAN_{name}" in refusal(Installation(tmp_path, **{name: url}), "audit")


def test_an_unreachable_database_is_named_without_its_password(tmp_path):
    port = free_port()
    florian = Installation(tmp_path, DATABASE_URL=f"postgresql://florian:{PASSWORD}@127.0.0.1:{port}/florian")

    assert f"florian auf 127.0.0.1:{port} ist nicht benutzbar" in refusal(florian, "audit")


def test_a_taken_port_and_a_worker_without_redis_are_refused(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "schon belegt" in refusal(installation, "serve", "--port", taken.getsockname()[1])
    assert "FLORIAN_REDIS_URL" in refusal(installation, "worker")


def test_the_deployment_checks_are_clean_behind_https(tmp_path):
    florian = Installation(tmp_path, PUBLIC_URL="https://florian.example.org")

    assert "no issues" in florian.run("check", "--deploy", "--fail-level", "WARNING").stdout


@pytest.mark.services
def test_processes_wait_for_the_database_migrate_it_once_and_stop_cleanly(tmp_path, postgres, redis):
    with Stack(tmp_path, postgres, redis) as stack:
        postgres.kill()
        try:
            stack.launch("web")
            stack.launch("worker")
            wait_for(lambda: stack.log.read_text().count("Warte bis zu") == 2, 180)
        finally:
            postgres.start()
        stack.revive("web", "worker")

        assert stack.http.get("/healthz").status_code == 200
        assert stack.rows("SELECT app, name FROM django_migrations GROUP BY 1, 2 HAVING count(*) > 1") == []
        for process in stack.running.values():
            process.terminate()
        assert [process.wait(60) for process in stack.running.values()] == [0, 0]

        with psycopg.connect(stack.settings["DATABASE_URL"]) as session:
            session.execute("DELETE FROM django_migrations WHERE app = 'sessions'")
        assert "„florian migrate“" in refusal(stack, "serve")


@pytest.mark.services
def test_several_web_processes_on_redis_alone_serve_and_end_with_their_supervisor(tmp_path, redis):
    with Installation(tmp_path, REDIS_URL=redis.url()) as florian:
        supervisor = florian.serve("serve", "--processes", 2)

        assert httpx.get(f"{florian.url}/healthz", timeout=180, trust_env=False).json() == {"status": "ok"}
        supervisor.kill()
        wait_for(lambda: not is_listening(florian.port), 120)
