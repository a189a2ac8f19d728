"""PyVRP on a day of the fleet sets, whose dock costs nothing. It has a process of its own, which can be ended."""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from .routing import BadPlan, Integers

# PyVRP counts in whole numbers, so lengths, times and loads are multiplied by what suits the day's rounding.
SCALES = {"ROUNDING_NEAREST": 1, "ROUNDING_TENTHS": 10}
UNROUNDED_SCALE = 1000
# Seconds to start, and to build the model.
GRACE = 10


def solve_capped(day: Any, seconds: float, seed: int, grace: float = GRACE) -> Any:
    """Gives a plan's decisions. PyVRP looks at the clock only between its steps, and one step may take minutes."""
    command, cap = [sys.executable, "-m", __name__, str(seconds), str(seed)], 1.25 * seconds + grace
    root = Path(__file__).parent.parent
    try:
        done = subprocess.run(
            command, input=json.dumps(day), capture_output=True, text=True, timeout=cap, check=False, cwd=root
        )
    except subprocess.TimeoutExpired:
        raise BadPlan(f"it was ended after {cap:g} s") from None
    if done.returncode != 0:
        raise BadPlan(done.stderr.strip())
    return json.loads(done.stdout)


class Model:
    def __init__(self, day: Any) -> None:
        self.day, self.stops, self.fleet = day, day["destinations"], day["fleet"]
        self.scale = SCALES.get(day["travel"].get("rounding"), UNROUNDED_SCALE)
        self.cents = 100 if any(v.get("costPerDistance", 1) % 1 for v in self.fleet) else 1
        self.points = np.array([[p["location"].get(axis, 0) for axis in "xy"] for p in [day["dock"], *self.stops]])
        self.barred = [
            tuple(n for n, d in enumerate(self.stops, 1) if v["id"] not in d.get("allowedVehicles", [v["id"]]))
            for v in self.fleet
        ]
        self.profiles = list(dict.fromkeys(self.barred))

    def whole(self, value: float) -> int:
        return round(self.scale * value)

    def window(self, place: Any) -> Any:
        window = place.get("timeWindow", {})
        return {
            to: self.whole(window[of]) for of, to in (("earliest", "tw_early"), ("latest", "tw_late")) if of in window
        }

    def clients(self) -> list[pyvrp.Client]:
        ready = {o["id"]: o.get("readyTime", 0) for o in self.day["origins"]}
        orders: dict[str, list[Any]] = {d["id"]: [] for d in self.stops}
        for shipment in self.day["shipments"]:
            orders[shipment["destination"]].append(shipment)
        return [
            pyvrp.Client(
                n,
                delivery=[self.whole(sum(s.get("quantity", 0) for s in orders[d["id"]]))],
                pickup=[self.whole(d.get("pickup", 0))],
                service_duration=self.whole(d.get("serviceTime", 0)),
                release_time=self.whole(max((ready[s["origin"]] for s in orders[d["id"]]), default=0)),
                prize=self.whole(self.cents * d.get("dropCost", 0)),
                required="dropCost" not in d,
                **self.window(d),
            )
            for n, d in enumerate(self.stops, 1)
        ]

    def vehicle_type(self, v: Any, barred: tuple[int, ...]) -> pyvrp.VehicleType:
        limits = self.window(self.day["dock"])
        if "maxDuration" in v:
            limits["shift_duration"] = self.whole(v["maxDuration"])
        if v.get("maxTrips", 1) > 1:
            limits |= {"reload_depots": [0], "max_reloads": v["maxTrips"] - 1}
        return pyvrp.VehicleType(
            v.get("count", len(self.stops)),
            [self.whole(v["capacity"])],
            fixed_cost=self.whole(self.cents * v.get("fixedCost", 0)),
            unit_distance_cost=round(self.cents * v.get("costPerDistance", 1)),
            profile=self.profiles.index(barred),
            **limits,
        )

    def legs(self) -> list[Integers]:
        """One matrix a profile. A leg that may not be driven is far longer than any plan."""
        if matrix := self.day["travel"].get("distanceMatrix"):
            legs = self.scale * np.array([[float(v) for v in row["values"]] for row in matrix["rows"]])
        else:
            legs = self.scale * np.linalg.norm(self.points[:, None] - self.points[None, :], axis=2)
        # Unrounded legs go up, so that a plan that is on time here is on time in truth.
        legs = np.ceil(legs) if self.scale == UNROUNDED_SCALE else np.floor(legs + (0.5 if self.scale == 1 else 1e-9))
        no_road, matrices = 2 * len(legs) * legs[np.isfinite(legs)].max(), []
        for barred in self.profiles:
            own = np.minimum(legs, no_road)
            own[:, list(barred)] = no_road
            np.fill_diagonal(own, 0)
            matrices.append(own.astype(np.int64))
        return matrices

    def data(self) -> pyvrp.ProblemData:
        legs: Any = self.legs()
        timed = any("timeWindow" in d for d in self.stops) or any("maxDuration" in v for v in self.fleet)
        return pyvrp.ProblemData(
            locations=[pyvrp.Location(x, y) for x, y in self.points],
            clients=self.clients(),
            depots=[pyvrp.Depot(0, **self.window(self.day["dock"]))],
            vehicle_types=[self.vehicle_type(v, barred) for v, barred in zip(self.fleet, self.barred, strict=True)],
            distance_matrices=legs,
            duration_matrices=[matrix * timed for matrix in legs],
        )

    def plan(self, solution: pyvrp.Solution) -> Any:
        inbound, outbound = (door["id"] for door in self.day["dock"]["doors"])
        routes = []
        trucks: Counter[str] = Counter()
        for route in solution.routes():
            vehicle = self.fleet[route.vehicle_type()]["id"]
            trucks[vehicle] += 1
            trips: list[list[Any]] = []
            for activity in route:
                if activity.is_client():
                    trips[-1].append({"destination": self.stops[activity.idx]["id"]})
                else:
                    trips.append([])
            for trip, stops in enumerate(filter(None, trips), 1):
                routes.append(
                    {"door": outbound, "vehicle": vehicle, "truck": trucks[vehicle], "trip": trip, "stops": stops}
                )
        return {"inbound": [{"door": inbound, "origins": [o["id"] for o in self.day["origins"]]}], "routes": routes}


if __name__ == "__main__":
    model = Model(json.load(sys.stdin))
    result = pyvrp.solve(model.data(), MaxRuntime(float(sys.argv[1])), seed=int(sys.argv[2]), collect_stats=False)
    json.dump(model.plan(result.best), sys.stdout)
