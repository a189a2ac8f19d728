"""Writes the map of a made-up town: python town.py FILE.osm.pbf.

Its 21 x 21 crossings are 0.005 degrees apart, from latitude 10, longitude 20. The southern edge is one-way, eastward.
A lane leads west from the south-west corner to a yard, directly under a bridge too low for trucks, or by a detour.
Further north, two more pass a limit of 4 m and one of 26 t, each with a detour, and two begin with a stretch that is only for access.
An island town to the east has no road to the rest. A highway leads north for 5 degrees from the north-west corner.
"""

import sys
from collections.abc import Iterable

import osmium

Point = tuple[float, float]
STEP = 0.005
nodes: dict[Point, int] = {}
ways: list[tuple[list[int], dict[str, str]]] = []


def road(points: Iterable[Point], highway: str = "tertiary", **tags: str) -> None:
    ids = [nodes.setdefault((round(lat, 6), round(lng, 6)), len(nodes) + 1) for lat, lng in points]
    ways.append((ids, {"highway": highway, "maxspeed": "50", **tags}))


def grid(lat: float, lng: float, size: int) -> None:
    for i in range(size):
        road(((lat + i * STEP, lng + j * STEP) for j in range(size)), oneway="no" if i else "yes")
        road((lat + j * STEP, lng + i * STEP) for j in range(size))


grid(10, 20, 21)
grid(10, 20.5, 18)  # OSRM would not snap to a smaller one
road([(10, 20), (10, 19.99)], maxheight="2.5")
road([(10, 20), (9.98, 20), (9.98, 19.99), (10, 19.99)])
road([(10, 19.99), (10, 19.98)])
for i in range(50):
    road([(10.1 + i / 10, 20), (10.2 + i / 10, 20)], "trunk", maxspeed="120")
for lat, limit in (10.03, {"maxheight": "4"}), (10.06, {"maxweight": "26"}):
    road([(lat, 20), (lat, 19.99)], **limit)
    road([(lat, 20), (lat + 0.01, 19.995), (lat, 19.99)])
    road([(lat, 19.99), (lat, 19.98)])
for lat, access in (10.085, {"hgv": "destination"}), (10.095, {"access": "private"}):
    road([(lat, 20), (lat, 19.995)], **access)
    road([(lat, 19.995), (lat, 19.99)])
    road([(lat, 19.99), (lat, 19.98)])

with osmium.SimpleWriter(sys.argv[1]) as writer:
    for (lat, lng), node in nodes.items():
        writer.add_node(osmium.osm.mutable.Node(id=node, location=(lng, lat)))
    for number, (ids, tags) in enumerate(ways, 1):
        writer.add_way(osmium.osm.mutable.Way(id=number, nodes=ids, tags=tags))
