"""Reads a VRPLIB file with backhauls as a day, apart from dockroute's reader, so that a check covers that too."""

import math
from pathlib import Path
from typing import Any

import vrplib


def backhaul_day(path: Path) -> Any:
    """A route delivers first, and at least once. The depot is node 1, and the ids are those that dockroute gives."""
    file = vrplib.read_instance(path, compute_edge_weights=False)
    points, demands, pickups = (file[name].tolist() for name in ("node_coord", "demand", "backhaul"))
    nodes, customers = range(len(points)), range(1, len(points))

    def leg(a: int, b: int) -> int | str:
        closed = (a == 0 and pickups[b]) or (pickups[a] and demands[b])
        return "Infinity" if closed else math.floor(math.dist(points[a], points[b]) + 0.5)

    def location(n: int) -> dict[str, float]:
        return {"x": points[n][0], "y": points[n][1]}

    doors = [
        {"id": "in", "position": {}, "mode": "DOOR_MODE_INBOUND"},
        {"id": "out", "position": {}, "mode": "DOOR_MODE_OUTBOUND", "maxTrucks": len(points)},
    ]
    return {
        "dock": {"location": location(0), "doors": doors, "floor": {}},
        "origins": [{"id": "supply"}],
        "destinations": [{"id": str(n + 1), "location": location(n), "pickup": pickups[n]} for n in customers],
        "shipments": [
            {"origin": "supply", "destination": str(n + 1), "quantity": demands[n]} for n in customers if demands[n]
        ],
        "travel": {
            "rounding": "ROUNDING_NEAREST",
            "distanceMatrix": {"rows": [{"values": [leg(a, b) for b in nodes]} for a in nodes]},
        },
        "fleet": [{"id": "truck", "capacity": file["capacity"]}],
    }
