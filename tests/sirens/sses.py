"""The built-in simulation and the gateway, operated the same way."""

from dataclasses import asdict

import httpx

from inputs.refusal import Refusal
from sirens.device.link import Link
from sirens.models import Receipt
from sirens.simulated_gateway.memory import Memory
from sirens.simulation import simulator

SECRET = "0123456789abcdef-gateway-0123456789"


class BuiltIn:
    def __init__(self, brigade):
        self.id = brigade.pk

    def state(self):
        return simulator.station_of(self.id)

    def acts(self):
        return list(Receipt.objects.filter(brigade_id=self.id).exclude(signal="").order_by("id"))

    def sounded(self):
        return [act.signal for act in self.acts()]

    def press(self):
        simulator.press_manned(self.id)

    def finish(self, incident):
        simulator.finish_order(self.id, incident)

    def trigger(self, signal, source="panel"):
        simulator.trigger_locally(self.id, signal, source)

    def store_text(self, text):
        simulator.store_text(self.id, text)

    def fault(self, text):
        simulator.set_fault(self.id, text)

    def link(self, **link):
        simulator.set_link(self.id, **link)


class BehindGateway:
    """`report` hands the waiting events in, where no process of the gateway's own does that."""

    def __init__(self, url, report=lambda: None):
        self.url, self.report = url, report
        self.client = httpx.Client(verify=False)

    def state(self):
        return self._memory().station

    def acts(self):
        return [act for act in self._memory().acts.values() if act.signal]

    sounded = BuiltIn.sounded

    def press(self):
        self._do("manned")

    def finish(self, incident):
        self._do("finish", incident=incident)

    def trigger(self, signal, source="panel"):
        self._do("trigger", signal=signal, source=source)

    def store_text(self, text):
        self._do("store_text", text=text)

    def fault(self, text):
        self._do("fault", text=text)

    def link(self, **link):
        self._do("link", link=asdict(Link(**link)))

    def _memory(self):
        return Memory.model_validate_json(self.client.get(f"{self.url}/simulation").content)

    def _do(self, action, **details):
        answer = self.client.post(f"{self.url}/simulation", json={"do": action, **details})
        if answer.status_code != 200:
            raise Refusal(answer.json()["error"])
        self.report()
