import asyncio
from typing import Any

import pytest

import dockroute
from dockroute.v1.plan_pb2 import ChangeKind

PLAN = {
    "unloadings": [{"origin": "dairy", "door": "in", "start": 240}],
    "routes": [{"id": "north", "door": "A", "loadStart": 300, "stops": [{"destination": "shop"}]}],
}


def day(mode_of_a: str = "OUTBOUND", ready: float = 240) -> dict[str, Any]:
    modes = {"in": "INBOUND", "A": mode_of_a, "B": "OUTBOUND"}
    return {
        "timeUnit": "TIME_UNIT_MINUTES",
        "dock": {
            "location": {"x": 0, "y": 0},
            "doors": [{"id": door, "mode": f"DOOR_MODE_{mode}"} for door, mode in modes.items()],
            "matrix": {"rows": [{"values": [0, 2, 2]}] * 3},
            "timetable": {"unloading": {"fixed": 10}, "loading": {"fixed": 10}},
        },
        "origins": [{"id": "dairy", "readyTime": ready}],
        "destinations": [{"id": "shop", "location": {"x": 3, "y": 4}, "timeWindow": {"latest": 400}}],
        "shipments": [{"origin": "dairy", "destination": "shop", "quantity": 1}],
        "travel": {"speed": 1},
    }


def test_a_closed_door_moves_its_route(client: dockroute.Client, address: str) -> None:
    closed = day("CLOSED")
    result = client.solve(closed, start=PLAN, replan=True, now=270, iterations=2000)
    assert [(c.kind, c.subject, c.before, c.after) for c in result.changes] == [
        (ChangeKind.CHANGE_KIND_ROUTE_DOOR, "north", "A", "B")
    ]
    assert (result.change_cost, result.start_cost) == (6, 12)
    assert result.plan.routes[0].load_start >= 270

    diff = client.diff(closed, PLAN, result.plan)
    assert diff.feasible
    assert diff.changes == result.changes

    async def ask() -> Any:
        async with dockroute.AsyncClient(address) as other:
            return await other.diff(closed, PLAN, result.plan)

    assert asyncio.run(ask()) == diff


def test_a_late_truck_is_blamed(client: dockroute.Client) -> None:
    result = client.solve(day(ready=390), start=PLAN, change_cost=0, now=330, iterations=2000)
    assert result.HasField("change_cost")
    assert [(d.destination, d.route, d.lateness, d.origin) for d in result.delays] == [
        ("shop", "north", 15, "dairy")
    ]


def test_now_needs_a_start(client: dockroute.Client) -> None:
    with pytest.raises(dockroute.InputError, match=r"options\.now"):
        client.solve(day(), now=0)
