"""The real binary, as a server and as a command."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import dockroute

ROOT = Path(__file__).resolve().parents[3]
BINARY = Path(os.environ.get("DOCKROUTE_BINARY") or ROOT / "bin" / "dockroute").resolve()
EXAMPLES = ROOT / "examples"
BAKERY = EXAMPLES / "bakery.json"
REGIONAL = EXAMPLES / "regional.json"

# The server would take the variables for flags.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("DOCKROUTE_")}


@contextmanager
def serve(data, *flags, listen="127.0.0.1:0") -> Iterator[tuple[str, subprocess.Popen]]:
    arguments = [BINARY, "serve", "--listen", listen, "--http", "off", "--data", data, "--cores", "2"]
    arguments += ["--shutdown-grace", "10ms", "--log-level", "error", *flags]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, env=_ENVIRONMENT) as process:
        try:
            line = process.stdout.readline()
            assert line.startswith("listening on "), line
            yield line.split()[2], process
        finally:
            process.kill()


def command(*arguments) -> str:
    return subprocess.check_output([BINARY, *arguments], text=True, env=_ENVIRONMENT, timeout=60)


def assert_cores_are_free(client):
    """This solve needs every core, so it runs only if no other does."""
    result = client.solve(BAKERY, iterations=1000, chains=2, timeout=20)
    assert result.stop_reason == dockroute.StopReason.STOP_REASON_ITERATIONS
