"""The calls of a dockroute server, for asyncio."""

import asyncio
from collections.abc import AsyncIterator, Mapping, Sequence
from typing import Any, Self, Unpack

import grpc

from dockroute._aio.comparison import AsyncComparison
from dockroute._aio.connection import Connection, closed_error
from dockroute._aio.search import AsyncSearch, report
from dockroute._aio.watch import watch
from dockroute._connection import Target
from dockroute._errors import Error
from dockroute._files import Source, to_files
from dockroute._options import PlanLike, SearchOptions, to_options, to_plan
from dockroute._requests import (
    PAGE_SIZE,
    Day,
    Format,
    Read,
    Submission,
    no_router,
    on_roads,
    parsed,
    with_remarks,
)
from dockroute._tables import Matrix, Records, tables_to_files
from dockroute._watch import OnProgress
from dockroute.v1 import job_service_pb2 as jobs
from dockroute.v1 import solver_service_pb2 as solver
from dockroute.v1.instance_pb2 import Instance
from dockroute.v1.plan_pb2 import Plan
from dockroute.v1.solve_pb2 import Result


class AsyncClient:
    """`Client` for asyncio, with the same arguments, calls and errors.

    It belongs to the event loop of its first call, and that loop's tasks may share it. Cancelling
    a task cancels its call on the server. `on_progress` may be a plain or an async function.
    """

    def __init__(
        self,
        address: str = "127.0.0.1:50051",
        *,
        tls: bool | grpc.ChannelCredentials = False,
        token: str | None = None,
        channel_options: Sequence[tuple[str, int | str]] = (),
    ) -> None:
        self._target = Target(address, tls, token, channel_options)
        self._connection: Connection | None = None
        self._closed = False

    async def close(self) -> None:
        """Ends the connection. Running and later calls fail with CANCELLED."""
        self._closed = True
        if self._connection is not None:
            await self._connection.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    async def parse(self, source: Source) -> Instance:
        """Reads a day as `Client.parse` does. Files are read on a thread."""
        return (await self._parse(await asyncio.to_thread(to_files, source), stacklevel=3)).instance

    async def parse_tables(
        self,
        *,
        doors: Records,
        destinations: Records,
        shipments: Records,
        origins: Records | None = None,
        fleet: Records | None = None,
        distances: Matrix | None = None,
        durations: Matrix | None = None,
        handling: Matrix | None = None,
        crossing_times: Matrix | None = None,
        settings: Mapping[str, Any] | None = None,
    ) -> Instance:
        """Reads a day as `Client.parse_tables` does. The tables are read on a thread."""
        records = doors, destinations, shipments, origins, fleet
        tables = *records, distances, durations, handling, crossing_times, settings
        return (await self._parse(await asyncio.to_thread(tables_to_files, *tables), stacklevel=3)).instance

    async def solve(
        self,
        day: Day,
        *,
        on_progress: OnProgress | None = None,
        timeout: float | None = None,
        **options: Unpack[SearchOptions],
    ) -> Result:
        """Plans a day, as `Client.solve` does. To keep the plan of a cancelled task, use `search`."""
        settled, read = to_options(options), await self._read(day, options.get("roads"))
        request = solver.SolveRequest(options=settled, instance=read.instance)
        async with AsyncSearch(self._rpc, request, timeout, read.warnings) as search:
            async for progress in search:
                await report(on_progress, progress)
        return await search.result()

    async def search(
        self, day: Day, *, timeout: float | None = None, **options: Unpack[SearchOptions]
    ) -> AsyncSearch:
        """Begins a solve, to be followed in a loop or stopped."""
        settled, read = to_options(options), await self._read(day, options.get("roads"))
        request = solver.SolveRequest(options=settled, instance=read.instance)
        return AsyncSearch(self._rpc, request, timeout, read.warnings)

    async def validate(self, day: Day, *, roads: bool = False) -> solver.ValidateResponse:
        """Gives warnings, and any simple proofs that the day is impossible."""
        read = await self._read(day, roads)
        request = solver.ValidateRequest(instance=read.instance)
        return with_remarks(read, await self._rpc.call(self._rpc.solver.Validate, request))

    async def evaluate(self, day: Day, plan: PlanLike, *, roads: bool = False) -> solver.EvaluateResponse:
        """Costs a plan anew, and lists the rules that it breaks."""
        return await self._evaluate(await self._read(day, roads), to_plan(plan, "plan"), None)

    async def diff(
        self, day: Day, before: PlanLike, after: PlanLike, *, roads: bool = False
    ) -> solver.EvaluateResponse:
        """Evaluates the plan `after`, and says how it differs from `before`, which may be stale."""
        return await self._evaluate(
            await self._read(day, roads), to_plan(after, "after"), to_plan(before, "before")
        )

    async def _evaluate(self, read: Read, plan: Plan, start: Plan | None) -> solver.EvaluateResponse:
        request = solver.EvaluateRequest(instance=read.instance, plan=plan, start=start)
        response = await self._rpc.call(self._rpc.solver.Evaluate, request)
        response.warnings[:0] = read.warnings
        return response

    async def compare(
        self, day: Day, *, timeout: float | None = None, **options: Unpack[SearchOptions]
    ) -> solver.CompareResponse:
        """Solves a day in both service modes. To keep the plans of a cancelled task, use `comparison`."""
        settled, read = to_options(options), await self._read(day, options.get("roads"))
        request = solver.CompareRequest(options=settled, instance=read.instance)
        return await AsyncComparison(self._rpc, request, timeout, read.warnings).result()

    async def comparison(
        self, day: Day, *, timeout: float | None = None, **options: Unpack[SearchOptions]
    ) -> AsyncComparison:
        """Begins a comparison, to be awaited or stopped."""
        settled, read = to_options(options), await self._read(day, options.get("roads"))
        request = solver.CompareRequest(options=settled, instance=read.instance)
        return AsyncComparison(self._rpc, request, timeout, read.warnings)

    async def export_result(self, day: Day, result: Result, format: Format, *, roads: bool = False) -> bytes:
        """Gives a result as the bytes of a file, such as the sheets for the floor."""
        read = await self._read(day, roads)
        request = solver.ExportResultRequest(instance=read.instance, result=result, format=format)
        return (await self._rpc.call(self._rpc.solver.ExportResult, request)).file.data

    async def get_router(self) -> solver.GetRouterResponse:
        """Says whether the server has a router, which a call asks for with `roads=True`."""
        try:
            return await self._rpc.call(self._rpc.roads.GetRouter, solver.GetRouterRequest())
        except Error as error:
            return no_router(error)

    async def create_job(
        self, day: Day, *, idempotency_key: str | None = None, **options: Unpack[SearchOptions]
    ) -> jobs.Job:
        """Stores a solve on the server, as `Client.create_job` does."""
        settled, read = to_options(options), await self._read(day, options.get("roads"))
        submission = Submission(settled, read, idempotency_key)
        while True:
            try:
                return (await self._rpc.call(self._rpc.jobs.CreateJob, submission.request)).job
            except Error as error:
                await asyncio.sleep(submission.pause_after(error))

    async def get_job(self, job_id: str) -> jobs.Job:
        """Gives a job with its result or, until it has ended, its last checkpoint."""
        return (await self._rpc.call(self._rpc.jobs.GetJob, jobs.GetJobRequest(id=job_id))).job

    async def get_job_instance(self, job_id: str) -> Instance:
        """Gives the day that a job solves."""
        request = jobs.GetJobRequest(id=job_id, include_instance=True)
        return (await self._rpc.call(self._rpc.jobs.GetJob, request)).instance

    async def list_jobs(self, *states: jobs.JobState.ValueType) -> AsyncIterator[jobs.Job]:
        """Yields the jobs in any of the states, or with none all, newest first and without plans."""
        request = jobs.ListJobsRequest(states=states, page_size=PAGE_SIZE)
        while True:
            page = await self._rpc.call(self._rpc.jobs.ListJobs, request)
            for job in page.jobs:
                yield job
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    async def watch_job(
        self, job_id: str, *, on_progress: OnProgress | None = None, timeout: float | None = None
    ) -> jobs.Job:
        """Follows a job, as `Client.watch_job` does. Cancelling the task leaves the job running."""
        return await watch(self._rpc, job_id, on_progress, timeout)

    async def cancel_job(self, job_id: str) -> jobs.Job:
        """Ends a job, and returns it with its best plan."""
        return (await self._rpc.call(self._rpc.jobs.CancelJob, jobs.CancelJobRequest(id=job_id))).job

    async def delete_job(self, job_id: str) -> None:
        """Removes a job that has ended."""
        await self._rpc.call(self._rpc.jobs.DeleteJob, jobs.DeleteJobRequest(id=job_id))

    @property
    def _rpc(self) -> Connection:
        """Connects late, so that a program can make its client before its event loop."""
        if self._closed:
            raise closed_error()
        if self._connection is None:
            self._connection = Connection(self._target)
        if self._connection.loop is not asyncio.get_running_loop():
            raise RuntimeError("this AsyncClient belongs to another event loop; make one for each loop")
        return self._connection

    async def _read(self, day: Day, roads: bool | None) -> Read:
        if isinstance(day, Instance):
            read = Read(day)
        else:
            read = await self._parse(await asyncio.to_thread(to_files, day), stacklevel=4)
        return on_roads(read) if roads else read

    async def _parse(self, files: list[solver.File], stacklevel: int) -> Read:
        request = solver.ParseInstanceRequest(files=files)
        return parsed(await self._rpc.call(self._rpc.solver.ParseInstance, request), stacklevel)
