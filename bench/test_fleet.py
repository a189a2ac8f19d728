from pathlib import Path
from typing import Any

import pytest

from bench import fleet_peer
from bench.backhauls import backhaul_day
from bench.routing import BadPlan
from bench.test_bench import CROSS

# Nodes 2 and 4, which are the nearer of each pair, become backhauls.
BACKHAULS = CROSS.replace("2 1\n3 1\n4 1\n5 1\n", "2 0\n3 2\n4 0\n5 2\nBACKHAUL_SECTION\n1 0\n2 2\n3 0\n4 2\n5 0\n")


@pytest.fixture
def day(tmp_path: Path) -> Any:
    (tmp_path / "cross.vrp").write_text(BACKHAULS)
    return backhaul_day(tmp_path / "cross.vrp")


def solve(day: Any) -> dict[str, tuple[str, int, int]]:
    routes = fleet_peer.solve_capped(day, 0.2, 1, grace=60)["routes"]
    return {" ".join(s["destination"] for s in r["stops"]): (r["vehicle"], r["truck"], r["trip"]) for r in routes}


def test_deliveries_come_before_backhauls(day: Any) -> None:
    rows = [row["values"] for row in day["travel"]["distanceMatrix"]["rows"]]
    assert rows[:2] == [[0, "Infinity", 20, "Infinity", 20], [10, 0, "Infinity", 14, "Infinity"]]
    assert set(solve(day)) == {"3 2", "5 4"}


def test_the_peer_makes_trips_with_the_allowed_truck(day: Any) -> None:
    day["fleet"] = [
        {"id": "van", "capacity": 2},
        {"id": "rigid", "capacity": 2, "count": 1, "maxTrips": 2, "fixedCost": 9},
    ]
    for destination in day["destinations"]:
        destination["allowedVehicles"] = ["rigid"]
    assert sorted(solve(day).values()) == [("rigid", 1, 1), ("rigid", 1, 2)]


def test_the_peer_is_ended_at_its_cap(day: Any) -> None:
    with pytest.raises(BadPlan, match="ended after"):
        fleet_peer.solve_capped(day, 0.01, 1, grace=0)
