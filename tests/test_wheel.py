import os
import re
import subprocess
import sys
import zipfile

import httpx
from hatchling.builders.wheel import WheelBuilder

from tests.installation import ROOT, Installation

# Takes away the checkout, which the development install has put on the path.
LAUNCH = f"""
import sys
sys.path[:] = [entry for entry in sys.path if entry != {str(ROOT)!r}]
import florian.command
assert not florian.command.__file__.startswith({str(ROOT) + os.sep!r})
florian.command.main()
"""


class Unpacked(Installation):
    def start(self, *arguments):
        environment = self.environment | {"PYTHONPATH": str(self.home.parent / "site")}
        with self.log.open("a") as log:
            command = [sys.executable, "-c", LAUNCH, *map(str, arguments)]
            self.processes.append(
                subprocess.Popen(command, env=environment, cwd=self.home, stdout=log, stderr=log)
            )
        return self.processes[-1]


def test_the_demo_runs_from_the_wheel_with_its_pages_styles_rule_books_and_guides(tmp_path):
    [wheel] = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as packed:
        packed.extractall(tmp_path / "site")
    with Unpacked(tmp_path / "home") as florian:
        florian.serve("demo", "--rulebook", "ooe-2016")
        with httpx.Client(
            base_url=florian.url, follow_redirects=True, timeout=60, trust_env=False
        ) as visitor:
            start = visitor.get("/").raise_for_status().text
            token = re.findall(r'name="csrfmiddlewaretoken" value="([^"]+)"', start)[0]
            as_dispatcher = re.findall(r'action="(/demo/als/[^"]+)"', start)[0]
            console = visitor.post(as_dispatcher, data={"csrfmiddlewaretoken": token}).raise_for_status().text
            assert "Alarmvorschlag" in console
            assets = set(re.findall(r'"(/static/[^"]+)"', start + console))
            assert "/static/css/florian.css" in assets
            assert [asset for asset in assets if visitor.get(asset).status_code != 200] == []
            assert "Kleinalarm" in visitor.get("/regelwerk/").text
            pictures = re.findall(r'src="(/hilfe/[^"]+)"', visitor.get("/hilfe/").text)
            pictures += re.findall(r'src="(/hilfe/[^"]+)"', visitor.get("/hilfe/auswertung/").text)
            assert {visitor.get(picture).headers["Content-Type"] for picture in pictures} == {"image/png"}
