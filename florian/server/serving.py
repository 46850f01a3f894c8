"""The web server, and the way that every long-lived command ends."""

import errno
import multiprocessing
import os
import signal
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Thread

import uvicorn
from django.conf import settings
from django.db import connections
from uvicorn.supervisors import Multiprocess

from inputs.refusal import Refusal

DEFAULT_HOST = "127.0.0.1"
DEFAULT_PORT = 8122


def _print_address(url: str) -> None:
    print(f"Florian läuft auf {url} (beenden mit Strg+C)", flush=True)


def serve(
    port: int = DEFAULT_PORT,
    host: str = DEFAULT_HOST,
    processes: int = 1,
    ready: Callable[[str], object] = _print_address,
) -> None:
    """Serve until Ctrl-C or SIGTERM. `ready` gets the URL once it can be opened."""
    if processes < 1:
        raise Refusal("--processes muss mindestens 1 sein.")
    if processes > 1 and not settings.REDIS_URL:
        raise Refusal("Mehrere Prozesse brauchen FLORIAN_REDIS_URL, sonst erfahren sie nichts voneinander.")
    connections.close_all()
    with bound_socket(host, port) as listener, until_stopped():
        url = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
        config = _configuration(processes)
        if processes > 1:
            listener.listen()
            ready(url)
            Multiprocess(config, sockets=[listener]).run()
            return
        server = _Server(config, lambda: ready(url))
        server.run([listener])
        if not server.started:
            sys.exit(1)


def bound_socket(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise Refusal(f"Port {port} gibt es nicht. Ports reichen bis 65535.")
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, proto=socket.IPPROTO_TCP)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((host, port))
    except (OSError, TypeError) as error:
        listener.close()
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise Refusal(
                f"Port {port} ist schon belegt. Läuft Florian bereits? Sonst mit --port einen anderen wählen."
            ) from None
        raise Refusal(f"Auf {host}, Port {port} lässt sich kein Server öffnen ({error}).") from None
    return listener


def end_with_supervisor() -> None:
    """One of several web processes must not keep the port once `florian serve` itself has been killed."""
    if supervisor := multiprocessing.parent_process():

        def follow() -> None:
            supervisor.join()
            os.kill(os.getpid(), signal.SIGTERM)

        Thread(target=follow, name="supervisor", daemon=True).start()


@contextmanager
def until_stopped() -> Iterator[None]:
    """Ctrl-C and SIGTERM end the block with its clean-up, and without a traceback."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _stop)
    with suppress(_Stopped):
        yield


class _Stopped(SystemExit):
    pass


def _stop(*signal_and_frame: object) -> None:
    raise _Stopped(0)


def _configuration(processes: int) -> uvicorn.Config:
    return uvicorn.Config(
        "florian.asgi:application",
        workers=processes,
        lifespan="on",
        log_config=None,
        # Query strings hold what callers said.
        access_log=False,
        # Django's settings decide which proxy is believed.
        proxy_headers=False,
        server_header=False,
        # Longer than a proxy keeps its idle connections, so that no alarm meets one that is just closing.
        timeout_keep_alive=130,
        timeout_graceful_shutdown=5,
        timeout_worker_healthcheck=60,
        ws_max_size=1024,
    )


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, ready: Callable[[], object]) -> None:
        super().__init__(config)
        self._ready = ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if self.started:
            self._ready()
