import os
import time
from argparse import ArgumentParser
from pathlib import Path
from threading import Thread
from typing import Any

from django.conf import settings

from inputs import commands
from inputs.refusal import Refusal
from sirens.device.signing import SHORTEST_SECRET
from sirens.simulated_gateway.device import Gateway
from sirens.simulated_gateway.server import GatewayServer
from sirens.transports.http import checked_url

REPORT_PAUSE_SECONDS = 0.2


class Command(commands.Command):
    help = "Simulate one SSES behind the gateway protocol. Its key is read from FLORIAN_GATEWAY_SECRET."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--endpoint", type=int, required=True, help="The number on the endpoint's page.")
        parser.add_argument("--port", type=int, default=8158)
        parser.add_argument(
            "--florian", default=settings.PUBLIC_URL, help="Where to report buttons and faults."
        )
        parser.add_argument("--state", type=Path, help="Where to keep keys and orders over a restart.")

    def handle(
        self, *args: Any, endpoint: int, port: int, florian: str, state: Path | None, **_: Any
    ) -> None:
        secret = os.environ.get("FLORIAN_GATEWAY_SECRET", "").strip()
        if len(secret) < SHORTEST_SECRET:
            raise Refusal(f"FLORIAN_GATEWAY_SECRET fehlt oder hat weniger als {SHORTEST_SECRET} Zeichen.")
        path = state or settings.HOME / f"gateway-{endpoint}.json"
        gateway = Gateway(endpoint, secret, checked_url(florian), path, self._say)
        try:
            server = GatewayServer(port, gateway)
        except (OSError, OverflowError):
            raise Refusal(
                f"Port {port} ist belegt oder nicht erlaubt. Bitte mit --port einen anderen wählen."
            ) from None
        Thread(target=server.serve_forever, daemon=True).start()
        self._say(f"Simulierte SSES {endpoint}: http://127.0.0.1:{server.server_port}/commands")
        while True:
            gateway.report()
            time.sleep(REPORT_PAUSE_SECONDS)

    def _say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()
