import asyncio
import inspect
import os
import shutil
import tomllib
from contextlib import ExitStack

import grpc
import pytest
from serving import BAKERY, EXAMPLES, ROOT, assert_cores_are_free, command, serve

import dockroute
from dockroute import AsyncClient, JobState, Status, StopReason

pytestmark = pytest.mark.anyio


@pytest.fixture
def anyio_backend():
    return "asyncio"


@pytest.fixture
async def aclient(address):
    async with AsyncClient(address) as client:
        yield client


async def cores_are_free(client):
    await asyncio.to_thread(assert_cores_are_free, client)


async def assert_kept_the_plan(client, search):
    await cores_are_free(client)
    result = await search.result()
    assert (result.status, result.stop_reason) == (Status.STATUS_FEASIBLE, StopReason.STOP_REASON_CANCELLED)
    assert client.evaluate(BAKERY, result.plan).feasible


async def cancel(task):
    task.cancel()
    with pytest.raises(asyncio.CancelledError):
        await task


def on_plan(event):
    return lambda progress: progress.HasField("plan") and event.set()


def test_it_has_every_call_of_the_blocking_client():
    for name, blocking in inspect.getmembers(dockroute.Client, inspect.isfunction):
        if name == "__init__" or not name.startswith("_"):
            ours = getattr(AsyncClient, name)
            assert inspect.signature(ours).parameters == inspect.signature(blocking).parameters, name


async def test_its_answers_are_those_of_the_blocking_client(aclient, client):
    options = {"seed": 3, "iterations": 3000, "chains": 1}
    day, result, comparison = await asyncio.gather(
        aclient.parse(BAKERY), aclient.solve(BAKERY, **options), aclient.compare(BAKERY, **options)
    )
    assert day == client.parse(BAKERY)
    assert result.plan == client.solve(day, **options).plan
    assert comparison.mixed.plan == client.compare(day, **options).mixed.plan
    assert await aclient.validate(day) == client.validate(day)
    assert await aclient.evaluate(day, result.plan) == client.evaluate(day, result.plan)
    assert await aclient.export_result(day, result, "csv") == client.export_result(day, result, "csv")
    tables = {
        "doors": [{"id": "L1", "side": "left", "slot": 1}, {"id": "R1", "side": "right", "slot": 1}],
        "destinations": [{"id": "a", "x": 1, "y": 2}],
        "shipments": [{"origin": "farm", "destination": "a", "quantity": 1}],
        "fleet": [{"id": "van", "capacity": 5}],
        "settings": {"width": 3, "spacing": 1, "dock x": 0, "dock y": 0},
    }
    assert await aclient.parse_tables(**tables) == client.parse_tables(**tables)


async def test_bad_input_and_warnings(aclient, tmp_path):
    for call in (aclient.solve, aclient.compare):
        with pytest.raises(dockroute.InputError) as caught:
            await call(BAKERY, chains=999)
        assert [violation.field for violation in caught.value.field_violations] == ["options.chains"]
    folder = shutil.copytree(EXAMPLES / "regional", tmp_path / "day")
    (folder / "fleet.csv").write_text("id,capacity\nvan,\n")
    for call in (aclient.parse, aclient.validate):
        with pytest.warns(dockroute.InputWarning, match="only an id") as warned:
            await call(folder)
        assert [warning.filename for warning in warned] == [__file__]


async def test_reading_a_file_does_not_block_the_loop(aclient, client, tmp_path):
    os.mkfifo(pipe := tmp_path / "day.json")
    # The pipe is filled only if the loop runs while the client waits for it.
    day, _ = await asyncio.gather(
        aclient.parse(pipe), asyncio.to_thread(pipe.write_bytes, BAKERY.read_bytes())
    )
    assert day == client.parse(BAKERY)


async def test_cancelling_a_solve_frees_the_cores(aclient, client):
    planned = asyncio.Event()
    task = asyncio.create_task(aclient.solve(BAKERY, time_limit=600, on_progress=on_plan(planned)))
    await planned.wait()
    await cancel(task)
    await cores_are_free(client)


async def test_cancelling_a_task_keeps_the_plan_of_its_search(aclient, client):
    async def follow():
        async for progress in search:
            on_plan(planned)(progress)

    search, planned = await aclient.search(BAKERY, time_limit=600), asyncio.Event()
    task = asyncio.create_task(follow())
    await planned.wait()
    await cancel(task)
    await assert_kept_the_plan(client, search)


async def test_asyncio_timeout_keeps_the_plan(aclient, client):
    search = await aclient.search(BAKERY, time_limit=600)
    reports = aiter(search)
    while not (await anext(reports)).HasField("plan"):
        pass
    with pytest.raises(TimeoutError):
        await asyncio.wait_for(search.result(), 0.01)
    await assert_kept_the_plan(client, search)


async def test_leaving_the_loop(aclient, client):
    search = await aclient.search(BAKERY, time_limit=600)
    async for progress in search:
        if progress.HasField("plan"):
            break
    await assert_kept_the_plan(client, search)


async def test_dropping_a_search_or_a_comparison(aclient, client):
    for begin in (aclient.search, aclient.comparison):
        running = await begin(BAKERY, time_limit=600)
        while (await aclient.solve(BAKERY, iterations=100, timeout=0.3)).iterations:
            pass
        del running
        await cores_are_free(client)


async def test_async_callback_that_raises(aclient, client):
    async def fail(progress):
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        await aclient.solve(BAKERY, time_limit=600, on_progress=fail)
    await cores_are_free(client)


async def test_a_late_reader_gets_one_report_with_the_latest_plan(aclient):
    search = await aclient.search(BAKERY, time_limit=0.3, progress_interval=0.005)
    await search.result()
    reports = [progress async for progress in search]
    assert [progress.plan.total_cost for progress in reports] == [reports[0].best_cost]


async def test_stopping_while_queued(aclient):
    async with await aclient.search(BAKERY, time_limit=600) as first:
        reports = aiter(first)
        while (await anext(reports)).queued:
            pass
        async with await aclient.search(BAKERY, seed=7) as second:
            assert (await anext(aiter(second))).queued
        result, late = await second.result(), await aclient.solve(BAKERY, timeout=0.3)
    assert (result.status, result.seed) == (Status.STATUS_NOT_FOUND, 7)
    package = tomllib.loads((ROOT / "client/python/pyproject.toml").read_text())["project"]
    assert result.version == package["version"] == command("version").split()[1]
    assert (late.status, late.stop_reason) == (Status.STATUS_NOT_FOUND, StopReason.STOP_REASON_DEADLINE)


async def test_closing_fails_running_and_later_calls(aclient, client):
    planned = asyncio.Event()
    job = await aclient.create_job(day := client.parse(BAKERY), time_limit=600, chains=1)
    calls = [aclient.solve(day, time_limit=600, chains=1, on_progress=on_plan(planned))]
    calls += [aclient.watch_job(job.id), aclient.compare(day, time_limit=600, chains=1)]
    running = asyncio.gather(*calls, return_exceptions=True)
    await planned.wait()
    await aclient.close()
    client.cancel_job(job.id)
    errors = await running + await asyncio.gather(aclient.validate(day), return_exceptions=True)
    assert [error.code for error in errors] == [grpc.StatusCode.CANCELLED] * 4
    assert errors[0].result.status == Status.STATUS_FEASIBLE


async def test_lost_server_leaves_the_plan_on_the_error(tmp_path):
    with serve(tmp_path) as (address, server), pytest.raises(dockroute.Error) as caught:
        await AsyncClient(address).solve(
            BAKERY, time_limit=600, on_progress=lambda p: p.HasField("plan") and server.kill()
        )
    assert caught.value.code == grpc.StatusCode.UNAVAILABLE
    assert caught.value.result.status == Status.STATUS_FEASIBLE


async def test_a_job_outlives_its_watch(aclient):
    job, planned = await aclient.create_job(BAKERY, time_limit=600), asyncio.Event()
    try:
        task = asyncio.create_task(aclient.watch_job(job.id, on_progress=on_plan(planned)))
        await planned.wait()
        await cancel(task)
        with pytest.raises(dockroute.Error) as caught:
            await aclient.watch_job(job.id, timeout=0.2)
        assert caught.value.code == grpc.StatusCode.DEADLINE_EXCEEDED
        assert job.id in [listed.id async for listed in aclient.list_jobs(JobState.JOB_STATE_RUNNING)]
        assert await aclient.get_job_instance(job.id) == await aclient.parse(BAKERY)
    finally:
        cancelled = await aclient.cancel_job(job.id)
    assert (await aclient.get_job(job.id)).result == cancelled.result
    await aclient.delete_job(job.id)
    with pytest.raises(dockroute.Error) as caught:
        await aclient.watch_job(job.id)
    assert caught.value.reason == "NO_SUCH_JOB"


async def test_watch_follows_a_job_across_a_restart(tmp_path):
    async def restart_once(progress):
        if progress.HasField("plan") and first.poll() is None:
            first.terminate()
            await asyncio.to_thread(first.wait, 30)
            stack.enter_context(serve(tmp_path, listen=address))

    with ExitStack() as stack:
        address, first = stack.enter_context(serve(tmp_path))
        async with AsyncClient(address) as client:
            job = await client.create_job(BAKERY, time_limit=3, chains=1)
            job = await client.watch_job(job.id, on_progress=restart_once, timeout=60)
    assert (job.state, job.attempts) == (JobState.JOB_STATE_COMPLETED, 2)


async def test_another_loop_is_refused(aclient):
    await aclient.validate(BAKERY)
    with pytest.raises(RuntimeError, match="another event loop"):
        await asyncio.to_thread(asyncio.run, aclient.validate(BAKERY))
