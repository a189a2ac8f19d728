import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def binary(tmp_path_factory):
    path = tmp_path_factory.mktemp("bin") / "dockroute"
    subprocess.run(["go", "build", "-o", path, "./cmd/dockroute"], cwd=Path(__file__).parents[2], check=True)
    return path
