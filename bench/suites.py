"""Who runs on what, and for how long."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .cases import Case, backhaul_files, days, routing_files


@dataclass(frozen=True)
class Suite:
    name: str
    cases: Callable[[Path], list[Case]]
    seconds: float
    contenders: tuple[str, ...]
    # How many cores the hungriest contender takes.
    cores: int = 1
    # Whether the references are proved optima, and the runs that reach them are counted.
    proved: bool = False
    # Whether the cases differ so much that each one's gap is given.
    by_case: bool = False


def _by_size(data: Path, group: str, large: bool) -> list[Case]:
    return [case for case in days(data, group) if (len(case.day["destinations"]) >= 500) == large]


def _large_docks(data: Path) -> list[Case]:
    return [case for case in days(data, "doors") if len(case.day["origins"]) >= 50]


def _vast(*names: str) -> Callable[[Path], list[Case]]:
    return lambda data: [case for case in routing_files(data, "routing/large") if case.name in names]


_DOCKS = ("dockroute", "yardstick")
_TERMINALS = (*_DOCKS, "routes first (PyVRP)")
_TIMED = ("dockroute", "timed yardstick", "routes first (timed yardstick)")
_WINDOWS = ("dockroute", "PyVRP", "OR-Tools")
_FLEETS = ("dockroute", "PyVRP (capped)")

SUITES = (
    Suite("small", lambda data: days(data, "small"), 1, ("dockroute to the optimum",)),
    Suite("medium", lambda data: days(data, "medium"), 1, _DOCKS),
    Suite("large", lambda data: days(data, "large"), 1, _DOCKS),
    Suite("terminal-200", lambda data: _by_size(data, "terminal", False), 30, _TERMINALS),
    Suite(
        "terminal-1000",
        lambda data: _by_size(data, "terminal", True),
        60,
        (*_TERMINALS, "dockroute in a tenth of the time"),
    ),
    Suite("queues", lambda data: days(data, "dock/queues"), 0.2, _TIMED, proved=True),
    Suite("timed-200", lambda data: _by_size(data, "dock/timed", False), 10, _TIMED),
    Suite(
        "timed-1000", lambda data: _by_size(data, "dock/timed", True), 30, (*_TIMED, "dockroute in a fifth of the time")
    ),
    Suite("doors", _large_docks, 10, _DOCKS),
    Suite("cvrp", lambda data: routing_files(data, "cvrp"), 10, ("dockroute", "PyVRP", "HGS-CVRP", "OR-Tools")),
    Suite("cvrp-long", lambda data: routing_files(data, "cvrp")[2::2], 120, ("dockroute",)),
    Suite("vast", _vast("Leuven2", "Ghent1", "Brussels1"), 10, ("dockroute",), by_case=True),
    Suite("vast-long", _vast("Brussels1", "Flanders2"), 60, ("dockroute",), by_case=True),
    Suite("solomon", lambda data: routing_files(data, "solomon"), 5, _WINDOWS),
    Suite("homberger", lambda data: routing_files(data, "homberger"), 60, _WINDOWS),
    Suite("trips", lambda data: days(data, "fleet/trips"), 20, _FLEETS),
    Suite("sites", lambda data: days(data, "fleet/sites"), 20, _FLEETS),
    Suite("split", lambda data: days(data, "fleet/split"), 20, ("dockroute",)),
    Suite("backhauls", backhaul_files, 20, _FLEETS),
    Suite("mixed", lambda data: days(data, "fleet/mixed"), 20, _FLEETS),
    Suite("prizes", lambda data: days(data, "fleet/prizes"), 20, _FLEETS, by_case=True),
    Suite(
        "anytime", lambda data: days(data, "terminal"), 10, ("dockroute", "dockroute stopped at a tenth of its limit")
    ),
    Suite(
        "cores", lambda data: days(data, "terminal"), 10, ("dockroute", "dockroute on two chains in 55% of the time"), 2
    ),
)
