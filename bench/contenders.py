"""The ways to solve a case. Each returns a cost that has been checked apart from the solver that found it."""

import json
import math
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import fleet_peer, peers, routing
from .cases import CLOSE, Case
from .routing import BadPlan, Routes, Routing

Peer = Callable[[Routing, float, int], Routes]


# How dockroute and the timed yardstick exit when their best plan breaks a rule.
NO_FEASIBLE_PLAN = 3


class LatePlan(BadPlan):
    """The solver says itself that its best plan is late."""


@dataclass(frozen=True)
class Tools:
    dockroute: Path
    yardstick: Path | None = None
    checker: Path | None = None
    timed_yardstick: Path | None = None

    def can_run(self, contender: str) -> bool:
        """The yardsticks come with the data folder, which may lack them."""
        if "yardstick" not in contender:
            return True
        return bool(self.timed_yardstick if "timed" in contender else self.yardstick)


@dataclass(frozen=True)
class Outcome:
    cost: float
    seconds: float | None = None


@dataclass(frozen=True)
class Trial:
    tools: Tools
    case: Case
    seconds: float
    seed: int

    def command(self, verb: str, *flags: str) -> list[str]:
        mode = ["--mode", "exclusive"] if self.case.exclusive else []
        return [str(self.tools.dockroute), verb, str(self.case.path), *flags, *mode, "--format", "json"]

    def solve(self, seconds: float, *flags: str, chains: int = 1, interrupt: float | None = None) -> Outcome:
        limits = ["--time-limit", f"{seconds}s", "--seed", str(self.seed), "--chains", str(chains)]
        with subprocess.Popen(self.command("solve", *limits, *flags), stdout=subprocess.PIPE, text=True) as process:
            try:
                output, _ = process.communicate(timeout=interrupt)
            except subprocess.TimeoutExpired:
                process.send_signal(signal.SIGINT)
                output, _ = process.communicate()
        if process.returncode == NO_FEASIBLE_PLAN:
            violations = json.loads(output).get("violations", [])
            if violations and all(v["kind"].endswith(("TIME_WINDOW", "DUE_TIME", "DOCK_HOURS")) for v in violations):
                raise LatePlan(violations[0]["message"])
        if process.returncode != 0:
            raise BadPlan(f"dockroute exited with {process.returncode}")
        result = json.loads(output)
        return Outcome(self.check(result["plan"]), float(result["elapsed"].removesuffix("s")))

    def check(self, plan: Any) -> float:
        cost = self._check_day(plan) if self.case.is_day or self.case.backhauls else self._check_routes(plan)
        if not math.isclose(cost, plan["totalCost"], rel_tol=1e-6):
            raise BadPlan(f"the plan states {plan['totalCost']} and costs {cost}")
        return cost

    def _check_day(self, plan: Any) -> float:
        """Uses the data folder's independent checker, or failing that, dockroute's evaluator."""
        if not self.tools.checker:
            return float(self.evaluate(plan)["totalCost"])
        with tempfile.NamedTemporaryFile("w", suffix=".json") as day:
            json.dump(self.case.day, day)
            day.flush()
            mode = ["--exclusive"] if self.case.exclusive else []
            return float(_judge([sys.executable, str(self.tools.checker), day.name, "-", *mode], plan))

    def evaluate(self, plan: Any) -> Any:
        """Has dockroute work out a plan's times and costs."""
        return json.loads(_judge(self.command("evaluate", "-"), plan))["plan"]

    def _check_routes(self, plan: Any) -> float:
        depot = 0 if self.case.path.suffix == ".txt" else 1
        routes = [[int(stop["destination"]) - depot for stop in route["stops"]] for route in plan["routes"]]
        return routing.load(self.case).cost(routes)


def _judge(command: list[str], plan: Any) -> str:
    done = subprocess.run(command, input=json.dumps({"plan": plan}), capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise BadPlan(done.stderr.strip() or "the plan breaks a rule")
    return done.stdout


def dockroute(trial: Trial) -> Outcome:
    return trial.solve(trial.seconds)


def to_optimum(trial: Trial) -> Outcome:
    return trial.solve(trial.seconds, "--target-cost", str(trial.case.reference + CLOSE))


def in_a_tenth(trial: Trial) -> Outcome:
    return trial.solve(trial.seconds / 10)


def interrupted(trial: Trial) -> Outcome:
    return trial.solve(trial.seconds * 10, interrupt=trial.seconds)


def two_chains(trial: Trial) -> Outcome:
    return trial.solve(trial.seconds * 0.55, chains=2)


def in_a_fifth(trial: Trial) -> Outcome:
    return trial.solve(trial.seconds / 5)


def yardstick(program: Path | None, trial: Trial, *options: str) -> Outcome:
    mode = ["-exclusive"] if trial.case.exclusive else []
    flags = ["-time", f"{trial.seconds}s", "-seed", str(trial.seed), *mode, *options, str(trial.case.path)]
    done = subprocess.run([str(program), *flags], capture_output=True, text=True, check=False)
    if done.returncode == NO_FEASIBLE_PLAN and "no plan on time" in done.stderr:
        raise LatePlan(done.stderr.strip())
    if done.returncode != 0:
        raise BadPlan(done.stderr.strip())
    return Outcome(trial.check(json.loads(done.stdout)["plan"]))


def routes_only(peer: Peer, trial: Trial) -> Outcome:
    problem = routing.load(trial.case)
    return Outcome(problem.cost(peer(problem, trial.seconds, trial.seed)))


def capped_pyvrp(trial: Trial) -> Outcome:
    plan = fleet_peer.solve_capped(trial.case.day, trial.seconds, trial.seed)
    return Outcome(trial.check(trial.evaluate(plan)))


def routes_first(peer: Peer, trial: Trial) -> Outcome:
    """A peer makes the routes in half the time, and dockroute chooses doors in the other half."""
    ids = [destination["id"] for destination in trial.case.day["destinations"]]
    routes = peer(routing.load(trial.case), trial.seconds / 2, trial.seed)
    with tempfile.TemporaryDirectory() as folder:
        start = Path(folder) / "start.json"
        start.write_text(json.dumps({"routes": [{"stops": [{"destination": ids[n - 1]} for n in r]} for r in routes]}))
        return Outcome(trial.solve(trial.seconds / 2, "--start", str(start), "--keep-routes").cost)


CONTENDERS: dict[str, Callable[[Trial], Outcome]] = {
    "dockroute": dockroute,
    "dockroute to the optimum": to_optimum,
    "dockroute in a fifth of the time": in_a_fifth,
    "dockroute in a tenth of the time": in_a_tenth,
    "dockroute stopped at a tenth of its limit": interrupted,
    "dockroute on two chains in 55% of the time": two_chains,
    "yardstick": lambda trial: yardstick(trial.tools.yardstick, trial),
    "timed yardstick": lambda trial: yardstick(trial.tools.timed_yardstick, trial),
    "routes first (timed yardstick)": lambda trial: yardstick(trial.tools.timed_yardstick, trial, "-routes-first"),
    "PyVRP": lambda trial: routes_only(peers.solve_pyvrp, trial),
    "PyVRP (capped)": capped_pyvrp,
    "HGS-CVRP": lambda trial: routes_only(peers.solve_hgs, trial),
    "OR-Tools": lambda trial: routes_only(peers.solve_ortools, trial),
    "routes first (PyVRP)": lambda trial: routes_first(peers.solve_pyvrp, trial),
}
