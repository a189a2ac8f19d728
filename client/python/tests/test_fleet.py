import math
from datetime import time, timedelta
from typing import Any

import pytest

import dockroute
from dockroute.v1.instance_pb2 import Destination, Vehicle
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


@pytest.mark.parametrize(
    ("windows", "last"),
    [
        ([(time(7), time(9)), (time(14), time(16))], 960),
        ([[420, 540], [840, 960.5]], 960.5),
        ([("07:00", "09:00"), (timedelta(hours=14), None)], None),
        (((420, 540), (840, math.inf)), None),
        ("07:00-09:00; 14:00-16:00", 960),
    ],
)
def test_tables_give_the_rules(client: dockroute.Client, windows: Any, last: float | None) -> None:
    van = {"id": "van", "max_trips": 2, "break_after": timedelta(hours=4), "break_duration": 45}
    shop = {"id": "shop", "x": 3, "y": 4, "max_visits": 2.0, "pickup": 3, "late_cost": 0.5}
    day = client.parse_tables(
        doors=[{"id": "L", "side": "left", "slot": 1}, {"id": "R", "side": "right", "slot": 1}],
        fleet=[{**van, "open": False}, {"id": "hired", "open": True, "shift_start": time(6)}],
        destinations=[{**shop, "windows": windows, "allowed_vehicles": ["van", "hired"]}],
        shipments=[{"origin": "mill", "destination": "shop", "quantity": 5}],
        settings={"time unit": "minutes", "dock x": 0, "dock y": 0, "width": 3, "spacing": 1, "speed": 1},
    )
    assert list(day.fleet) == [
        Vehicle(id="van", max_trips=2, break_rule={"after": 240, "duration": 45}),
        Vehicle(id="hired", open=True, shift={"earliest": 360}),
    ]
    assert day.destinations[0] == Destination(
        id="shop",
        location={"x": 3, "y": 4},
        max_visits=2,
        pickup=3,
        late_cost=0.5,
        allowed_vehicles=["van", "hired"],
        time_windows=[{"earliest": 420, "latest": 540}, {"earliest": 840, "latest": last}],
    )
