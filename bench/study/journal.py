"""Runs dockroute, and keeps every outcome so that a study can be resumed."""

import json
import os
import subprocess
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TypeVar

from tqdm import tqdm

from ..cases import Case

Task = TypeVar("Task")
Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Outcome:
    # One cost for a solve; the exclusive and the mixed for a comparison. None where no plan is feasible.
    costs: list[float | None]
    proved: bool
    cpu_seconds: float

    @property
    def cost(self) -> float:
        return float("inf") if self.costs[0] is None else self.costs[0]


class Journal:
    def __init__(self, dockroute: Path, path: Path, jobs: int) -> None:
        self._dockroute, self._path, self._jobs = dockroute, path, jobs
        self._lock = threading.Lock()
        self._known: dict[str, Outcome] = {}
        path.parent.mkdir(parents=True, exist_ok=True)
        data = path.read_bytes() if path.exists() else b""
        whole = data[: data.rfind(b"\n") + 1]  # a run that was killed may have left half a line
        with path.open("ab") as file:
            file.truncate(len(whole))
        for line in whole.splitlines():
            entry = json.loads(line)
            key = entry.pop("run")
            self._known[key] = Outcome(**entry)

    def solve(self, case: Case, *flags: str) -> Outcome:
        return self.run("solve", case, "--mode", "exclusive" if case.exclusive else "mixed", *flags)

    def run(self, command: str, case: Case, *flags: str) -> Outcome:
        key = " ".join([command, case.name, *flags])
        if key not in self._known:
            outcome = self._start([command, str(case.path), *flags, "--chains", "1", "--format", "json"])
            with self._lock, self._path.open("a") as file:
                self._known[key] = outcome
                print(json.dumps({"run": key, **asdict(outcome)}), file=file)
        return self._known[key]

    def _start(self, arguments: list[str]) -> Outcome:
        with subprocess.Popen([str(self._dockroute), *arguments], stdout=subprocess.PIPE) as process:
            assert process.stdout
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 3):
            raise RuntimeError(f"dockroute {' '.join(arguments)} exited with {process.returncode}")
        answer = json.loads(output)
        results = [answer["exclusive"], answer["mixed"]] if "mixed" in answer else [answer]
        if any(result["stopReason"] == "STOP_REASON_CANCELLED" for result in results):
            raise KeyboardInterrupt  # Ctrl-C reaches dockroute too, and half a search must not be recorded
        costs = [
            r["plan"]["totalCost"] if r["status"] in ("STATUS_OPTIMAL", "STATUS_FEASIBLE") else None for r in results
        ]
        return Outcome(costs, results[0]["status"] == "STATUS_OPTIMAL", usage.ru_utime + usage.ru_stime)

    def each(self, title: str, work: Callable[[Task], Answer], tasks: Sequence[Task]) -> list[Answer]:
        pool = ThreadPoolExecutor(self._jobs)
        try:
            return list(tqdm(pool.map(work, tasks), total=len(tasks), desc=title, disable=None))
        finally:
            pool.shutdown(cancel_futures=True)
