import asyncio
from datetime import time, timedelta
from typing import Any

import dockroute
from dockroute.v1.instance_pb2 import Timetable, WorkRate
from dockroute.v1.plan_pb2 import Unloading, ViolationKind
from dockroute.v1.solver_service_pb2 import DoorRole

LEFT = {"id": "L", "side": "left", "slot": 1}
RIGHT = {"id": "R", "side": "right", "slot": 1}


def tables(*doors: dict[str, Any]) -> dict[str, Any]:
    """Two suppliers arrive together, and the dairy's waiting is dearer."""
    return {
        "doors": doors,
        "origins": [
            {"id": "bakery", "ready time": time(4), "waiting cost": 0.5},
            {"id": "dairy", "ready time": time(4), "waiting cost": 2, "due time": time(6)},
        ],
        "destinations": [{"id": "shop", "x": 3, "y": 4}],
        "shipments": [
            {"origin": "bakery", "destination": "shop", "quantity": 5},
            {"origin": "dairy", "destination": "shop", "quantity": 10},
        ],
        "crossing_times": {"L": {"L": 8, "R": 9}, "R": {"L": 9, "R": 8}},
        "settings": {
            "time unit": "minutes",
            "dock x": 0,
            "dock y": 0,
            "width": 3,
            "spacing": 1,
            "speed": 1,
            "unloading fixed": 10,
            "unloading per unit": 1,
            "loading per unit": timedelta(seconds=30),
            "changeover": timedelta(minutes=5),
            "crews": 2,
        },
    }


def test_tables_give_the_timetable(client: dockroute.Client, address: str) -> None:
    day = client.parse_tables(**tables(LEFT, RIGHT))
    assert day.dock.timetable == Timetable(
        unloading=WorkRate(fixed=10, per_unit=1),
        loading=WorkRate(per_unit=0.5),
        changeover=5,
        crossing_matrix={"rows": [{"values": [8, 9]}, {"values": [9, 8]}]},
        crews=2,
    )
    assert day.origins[1].due_time == 360

    async def parse() -> dockroute.Instance:
        async with dockroute.AsyncClient(address) as other:
            return await other.parse_tables(**tables(LEFT, RIGHT))

    assert asyncio.run(parse()) == day


def test_trucks_take_turns_at_one_door(client: dockroute.Client) -> None:
    day = client.parse_tables(**tables(LEFT))
    result = client.solve(day, iterations=2000)
    plan = result.plan
    assert result.status == dockroute.Status.STATUS_FEASIBLE
    assert list(plan.unloadings) == [
        Unloading(origin="dairy", door="L", start=240, end=260),
        Unloading(origin="bakery", door="L", start=265, end=280),
    ]
    assert [(route.load_start, route.load_end) for route in plan.routes] == [(288, 295.5)]
    assert (plan.waiting_cost, plan.total_cost) == (12.5, 22.5)

    plan.unloadings[1].start = 250
    assert [v.kind for v in client.evaluate(day, plan).violations] == [
        ViolationKind.VIOLATION_KIND_DOOR_CLASH
    ]
    plan.unloadings[1].ClearField("start")
    assert client.evaluate(day, plan).plan.unloadings[1].start == 265


def test_a_flexible_door_does_both(client: dockroute.Client) -> None:
    comparison = client.compare(client.parse_tables(**tables(LEFT, RIGHT)), iterations=6000)
    assert DoorRole.DOOR_ROLE_BOTH in [change.mixed for change in comparison.changes]
    assert comparison.saving > 0
