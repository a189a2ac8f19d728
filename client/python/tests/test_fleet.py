import math
from typing import Any

import dockroute
from dockroute.v1.plan_pb2 import Part, ViolationKind

# One van needs two trips to a shop an hour away. The second misses its last window by 5 minutes.
DAY: dict[str, Any] = {
    "timeUnit": "TIME_UNIT_MINUTES",
    "dock": {
        "location": {"x": 0, "y": 0},
        "iShape": {"width": 3},
        "doors": [
            {"id": "L", "side": "SIDE_LEFT", "slot": 1},
            {"id": "R", "side": "SIDE_RIGHT", "slot": 1, "maxTrucks": 2},
        ],
    },
    "travel": {"speed": 1},
    "fleet": [
        {
            "id": "van",
            "count": 1,
            "capacity": 10,
            "maxTrips": 2,
            "reloadTime": 20,
            "shift": {"earliest": 360, "latest": math.inf},
            "breakRule": {"after": 100, "duration": 15},
        }
    ],
    "origins": [{"id": "mill"}],
    "destinations": [
        {
            "id": "shop",
            "location": {"x": 60, "y": 0},
            "maxVisits": 2,
            "pickup": 3,
            "lateCost": 2,
            "timeWindows": [{"earliest": 400, "latest": 430}, {"earliest": 540, "latest": 570}],
        }
    ],
    "shipments": [{"id": "flour", "origin": "mill", "destination": "shop", "quantity": 20}],
}


def test_a_truck_takes_an_order_in_two_trips_with_breaks(client: dockroute.Client) -> None:
    result = client.solve(DAY, iterations=2000)
    plan = result.plan
    assert result.status == dockroute.Status.STATUS_FEASIBLE
    assert [(route.truck, route.trip) for route in plan.routes] == [(1, 1), (1, 2)]
    assert [[b.end - b.start for b in route.breaks] for route in plan.routes] == [[15], [15]]
    stops = [stop for route in plan.routes for stop in route.stops]
    assert [list(stop.parts) for stop in stops] == 2 * [[Part(id="flour", origin="mill", quantity=10)]]
    assert sum(stop.pickup for stop in stops) == 1
    assert ([stop.lateness for stop in stops], plan.late_cost) == ([0, 5], 10)

    assert client.evaluate(DAY, plan).plan == plan
    stops[0].parts[0].quantity = 9
    assert [v.kind for v in client.evaluate(DAY, plan).violations] == [ViolationKind.VIOLATION_KIND_PARTS]
