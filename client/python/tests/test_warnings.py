import asyncio
from pathlib import Path

import pytest

import dockroute
from dockroute._requests import Read, Submission
from dockroute.v1.solve_pb2 import Options

pytestmark = pytest.mark.filterwarnings("ignore::dockroute.InputWarning")


@pytest.fixture
def day(tmp_path: Path) -> list[Path]:
    """A file and a folder, with a warning from the reader and one from the solver."""
    orders, site = tmp_path / "shipments.csv", tmp_path / "site"
    site.mkdir()
    (site / "doors.csv").write_text("id,side,slot\nL,left,1\nR,right,1\n")
    (site / "destinations.csv").write_text("id,x,y\ndock,0,0\na,3,4\nb,4,3\nidle,5,5\n")
    orders.write_text("origin,destination,qty\nOat Mill,a,1\noat mill,b,1\n")
    return [orders, site]


def test_warnings_stay_with_every_answer(client: dockroute.Client, day: list[Path]) -> None:
    verdict = client.validate(day)
    reader, solver = verdict.warnings
    assert "look alike" in reader
    assert '"idle" has no orders' in solver
    assert "handling costs" in verdict.notes[0]
    assert "qty" in [column.heading for column in verdict.columns]
    result = client.solve(day, iterations=100)
    job = client.watch_job(client.create_job(day, iterations=100).id)
    for answer in (
        result,
        job.result,
        client.evaluate(day, result.plan),
        client.compare(day, iterations=100).mixed,
    ):
        assert answer.warnings == [reader, solver]
        assert [(d.message, d.mentions.destinations) for d in answer.warning_details] == [(solver, ["idle"])]


def test_warnings_stay_with_every_async_answer(address: str, day: list[Path]) -> None:
    async def check() -> None:
        async with dockroute.AsyncClient(address) as client:
            warnings = list((await client.validate(day)).warnings)
            assert len(warnings) == 2
            result = await client.solve(day, iterations=100)
            job = await client.watch_job((await client.create_job(day, iterations=100)).id)
            comparison = await client.compare(day, iterations=100)
            for answer in result, job.result, await client.evaluate(day, result.plan), comparison.exclusive:
                assert answer.warnings == warnings

    asyncio.run(check())


def test_an_older_server_gets_the_job_without_its_warnings() -> None:
    submission = Submission(Options(), Read(dockroute.Instance(), ["odd"]), None)
    refusal = dockroute.InputError([dockroute.FieldViolation("options", "has an unknown field")])
    assert submission.pause_after(refusal) == 0
    assert not submission.request.options.warnings
    with pytest.raises(dockroute.InputError):
        submission.pause_after(refusal)
