import asyncio
import json
import os

import pytest
from serving import serve

import dockroute

# The way from the dock to the shop is one-way, in the town of tools/with-routers.
DAY = {
    "dock": {
        "location": {"lat": 10, "lng": 20.021},
        "iShape": {"width": 3},
        "doors": [{"id": "L", "side": "SIDE_LEFT", "slot": 1}, {"id": "R", "side": "SIDE_RIGHT", "slot": 1}],
    },
    "origins": [{"id": "farm"}],
    "destinations": [{"id": "shop", "location": {"lat": 10, "lng": 20.024}}],
    "shipments": [{"origin": "farm", "destination": "shop", "quantity": 1}],
}


def test_every_call_asks_for_roads_and_leaves_the_day_alone(client: dockroute.Client) -> None:
    assert not client.get_router().available
    day = client.parse(DAY)
    result = client.solve(day, iterations=100, roads=False)
    for call in [
        lambda: client.solve(day, roads=True),
        lambda: client.search(day, roads=True).result(),
        lambda: client.compare(day, roads=True),
        lambda: client.create_job(day, roads=True),
        lambda: client.validate(day, roads=True),
        lambda: client.evaluate(day, result.plan, roads=True),
        lambda: client.diff(day, result.plan, result.plan, roads=True),
        lambda: client.export_result(day, result, "svg", roads=True),
    ]:
        with pytest.raises(dockroute.Error) as caught:
            call()
        assert caught.value.reason == "NO_ROUTER"
    assert not day.HasField("travel")


@pytest.mark.skipif("TEST_OSRM" not in os.environ, reason="needs a real router: see tools/with-routers")
def test_both_clients_plan_on_real_roads(tmp_path) -> None:
    with serve(tmp_path, "--osrm", os.environ["TEST_OSRM"]) as (address, _):
        with dockroute.Client(address) as client:
            assert client.get_router().name == "OSRM"
            result = client.solve(DAY, iterations=100, roads=True)
            assert result.plan.routes[0].distance == pytest.approx(2.2, abs=0.02)
            drawn = json.loads(client.export_result(DAY, result, "geojson", roads=True))
            assert [20.025, 10.005] in drawn["features"][-1]["geometry"]["coordinates"]

        async def evaluate() -> None:
            async with dockroute.AsyncClient(address) as client:
                assert (await client.get_router()).available
                assert (await client.evaluate(DAY, result.plan, roads=True)).plan == result.plan

        asyncio.run(evaluate())
