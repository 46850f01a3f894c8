import subprocess
import sys
from pathlib import Path

from tests import valley


def test_schemathesis_finds_no_server_error(installation, tmp_path):
    valley.install(installation)
    token = installation.run("create_token", "Test").stdout.split()[-1]
    installation.python(
        "from dispatch.call_taking.calls import Call; from dispatch.incidents.opening import alarm_call\n"
        "for level in ('B0', 'B2', 'T3'): alarm_call(Call(where='Berg', level=level), 'Test')"
    )
    command = [
        *(Path(sys.executable).with_name("schemathesis"), "run", f"{installation.url}/api/v1/openapi.json"),
        *("--header", f"Authorization: Bearer {token}", "--checks", "not_a_server_error"),
        *("--phases", "examples,fuzzing", "--max-examples", "15", "--seed", "122"),
    ]
    done = subprocess.run(command, cwd=tmp_path, text=True, capture_output=True)
    assert done.returncode == 0, done.stdout[-4000:] + installation.log.read_text()[-4000:]
