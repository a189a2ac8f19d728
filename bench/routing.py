"""A pure routing problem in whole numbers, as the peers need it, and a check of its routes."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import vrplib
from numpy.typing import NDArray

from .cases import Case

Routes = list[list[int]]
Integers = NDArray[np.int64]


class BadPlan(Exception):
    """A solver gave no plan, or one that breaks a rule."""


@dataclass(frozen=True)
class Routing:
    """Node 0 is the depot. Distances and times are the true ones times scale."""

    points: NDArray[np.float64]
    demands: Integers
    capacity: int
    vehicles: int
    scale: int
    windows: Integers | None = None
    service: Integers | None = None

    def legs(self, starts: Integers, ends: Integers) -> Integers:
        """By the custom of their sets, lengths are cut short on a day with windows, and otherwise rounded."""
        lengths = self.scale * np.linalg.norm(self.points[starts] - self.points[ends], axis=-1)
        return np.asarray(lengths + (0.5 if self.windows is None else 0), dtype=np.int64)

    @cached_property
    def distances(self) -> Integers:
        nodes = np.arange(len(self.points))
        return self.legs(nodes[:, None], nodes[None, :])

    def cost(self, routes: Routes) -> float:
        """Checks routes against every rule, with no help from any solver."""
        if sorted(n for route in routes for n in route) != list(range(1, len(self.demands))):
            raise BadPlan("not every customer is visited once")
        if len(routes) > self.vehicles:
            raise BadPlan("too many routes")
        for route in routes:
            if self.demands[route].sum() > self.capacity:
                raise BadPlan("a route is overloaded")
            self._check_clock(route)
        tour = np.array([0, *(n for route in routes for n in (*route, 0))])
        return int(self.legs(tour[:-1], tour[1:]).sum()) / self.scale

    def _check_clock(self, route: list[int]) -> None:
        if self.windows is None or self.service is None:
            return
        now = self.windows[0, 0]
        for a, b in pairwise([0, *route, 0]):
            now = max(now + self.service[a] + self.distances[a, b], self.windows[b, 0])
            if now > self.windows[b, 1]:
                raise BadPlan(f"node {b} is reached late")


def load(case: Case) -> Routing:
    return _from_day(case) if case.is_day else _from_file(case)


def _from_file(case: Case) -> Routing:
    form = "solomon" if case.path.suffix == ".txt" else "vrplib"
    file = vrplib.read_instance(case.path, instance_format=form, compute_edge_weights=False)
    points, demands = file["node_coord"].astype(float), file["demand"].astype(np.int64)
    capacity, vehicles = int(file["capacity"]), int(file.get("vehicles", len(points) - 1))
    if "time_window" not in file:
        return Routing(points, demands, capacity, vehicles, 1)
    service = (10 * np.broadcast_to(file["service_time"], len(points))).astype(np.int64)
    service[0] = 0
    windows = (10 * file["time_window"]).astype(np.int64)
    return Routing(points, demands, capacity, vehicles, 10, windows, service)


def _from_day(case: Case) -> Routing:
    """The road half of a day whose doors are all alike and whose quantities are whole."""
    dock, destinations = case.day["dock"], case.day["destinations"]
    points = np.array([[p["location"].get(axis, 0) for axis in "xy"] for p in [dock, *destinations]], dtype=float)
    node = {d["id"]: i + 1 for i, d in enumerate(destinations)}
    demands = np.zeros(len(points), dtype=np.int64)
    for shipment in case.day["shipments"]:
        demands[node[shipment["destination"]]] += shipment["quantity"]
    return Routing(points, demands, dock["doors"][0]["capacity"], len(destinations), 100)
