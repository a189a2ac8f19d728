"""Has HiGHS solve exported models, and holds its answers against the exact engine's."""

import json
import random
import subprocess

import highspy
import pytest


@pytest.fixture
def dockroute(binary):
    def run(day, command, *flags):
        done = subprocess.run([binary, command, "-", *flags], input=json.dumps(day), capture_output=True, text=True)
        assert done.returncode in (0, 3), done.stderr
        return done.stdout

    return run


def plain_day(seed):
    """The paper's model: equal doors, and one origin a destination."""
    rng = random.Random(seed)
    doors = [
        {"id": f"{side[0]}{slot}", "side": f"SIDE_{side}", "slot": slot, "capacity": 20}
        for side in ("LEFT", "RIGHT")
        for slot in (1, 2)
    ]
    return {
        "dock": {"location": {}, "iShape": {"width": 4, "spacing": 1}, "doors": doors},
        "origins": [{"id": f"S{o}"} for o in range(3)],
        "destinations": [
            {"id": str(n), "location": {"x": rng.randint(-20, 20), "y": rng.randint(-20, 20)}} for n in range(5)
        ],
        "shipments": [{"origin": f"S{n % 3}", "destination": str(n), "quantity": rng.randint(2, 8)} for n in range(5)],
    }


def unequal_doors(day):
    for door, capacity in zip(day["dock"]["doors"], (9, 30, 12, None), strict=True):
        door["capacity"] = capacity


def door_modes(day):
    day["dock"]["doors"][0]["mode"] = "DOOR_MODE_CLOSED"
    day["dock"]["doors"][3]["mode"] = "DOOR_MODE_OUTBOUND"
    day["destinations"][1]["allowedDoors"] = ["R2"]
    for door in day["dock"]["doors"]:
        door["capacity"] = 40


def several_origins(day):
    day["shipments"] += [{"origin": "S2", "destination": n, "quantity": 1.5} for n in "013"]


def far_stops_without_demand(day):
    """The printed model lets these two circle each other, and never sends a truck out to them."""
    day["destinations"] += [{"id": f"far{y}", "location": {"x": 500, "y": y}} for y in (0, 1)]
    day["shipments"].append({"origin": "S0", "destination": "far0", "quantity": 1e-8})


def odd_roads(day):
    rng = random.Random(1)
    rows = [[rng.choice([1, 5, 40, 90, "Infinity"]) for _ in range(6)] for _ in range(6)]
    day["travel"] = {"costPerDistance": 1.5, "distanceMatrix": {"rows": [{"values": row} for row in rows]}}


def odd_ids(day):
    for door, name in zip(day["dock"]["doors"], ("a b", "a+b", "x >= 1\nEnd", "é:\\"), strict=True):
        door["id"] = name
    day["destinations"][0]["id"] = day["shipments"][0]["destination"] = "dock"


def impossible(day):
    day["shipments"][0]["quantity"] = 21


def nothing_to_deliver(day):
    day["destinations"], day["shipments"] = [], []


CHANGES = [unequal_doors, door_modes, several_origins, far_stops_without_demand, odd_roads, odd_ids]


@pytest.mark.parametrize("mode", ["mixed", "exclusive"])
@pytest.mark.parametrize(("seed", "change"), list(enumerate([None, None, *CHANGES, impossible, nothing_to_deliver])))
def test_highs_finds_our_optimum(dockroute, tmp_path, seed, change, mode):
    day = plain_day(seed)
    if change:
        change(day)
    ours = json.loads(dockroute(day, "solve", "--engine", "exact", "--mode", mode, "--format", "json"))
    path = tmp_path / "day.lp"
    path.write_text(dockroute(day, "convert", "--format", "lp", "--mode", mode))

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.run()
    if change is impossible:
        assert (ours["status"], highs.getModelStatus()) == ("STATUS_INFEASIBLE", highspy.HighsModelStatus.kInfeasible)
    else:
        assert (ours["status"], highs.getModelStatus()) == ("STATUS_OPTIMAL", highspy.HighsModelStatus.kOptimal)
        assert highs.getObjectiveValue() == pytest.approx(ours["plan"]["totalCost"], rel=1e-6)
