"""The calls of a dockroute server."""

import time
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Self, Unpack

import grpc

from dockroute._compare import compare, with_warnings
from dockroute._connection import Connection, Target
from dockroute._errors import Error
from dockroute._files import Source, to_files
from dockroute._inbox import Inbox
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
from dockroute._search import Search
from dockroute._tables import Matrix, Records, tables_to_files
from dockroute._watch import OnProgress, watch
from dockroute.v1 import job_service_pb2 as jobs
from dockroute.v1 import solver_service_pb2 as solver
from dockroute.v1.instance_pb2 import Instance
from dockroute.v1.plan_pb2 import Plan
from dockroute.v1.solve_pb2 import Result


class Client:
    """A connection to a server, which threads may share. It connects at the first call.

    A `day` is an `Instance`, or anything that `parse` takes. The `options` are the fields of
    `Options`, with times in seconds. With `roads=True`, the server's router gives the day's distances
    and times, and routes have shapes. A call that fails raises `Error`, or `InputError` for bad input.

    Args:
        address: "host:port", or any other gRPC target.
        tls: True trusts gRPC's usual authorities. For your own, or for mutual TLS, give
            `grpc.ssl_channel_credentials(...)`.
        token: A bearer token. Without TLS, anyone on the way can read it.
        channel_options: gRPC's channel arguments, which override the client's own.
    """

    def __init__(
        self,
        address: str = "127.0.0.1:50051",
        *,
        tls: bool | grpc.ChannelCredentials = False,
        token: str | None = None,
        channel_options: Sequence[tuple[str, int | str]] = (),
    ) -> None:
        self._rpc = Connection(Target(address, tls, token, channel_options))

    def close(self) -> None:
        """Ends the connection. Calls that are still running fail."""
        self._rpc.channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def parse(self, source: Source) -> Instance:
        """Reads a day from a dict in the JSON form, from a path, or from a list of paths.

        A path is a JSON, .xlsx, CSV, Solomon or VRPLIB file, or a folder of CSV files. Several make
        one day, as in `["orders.csv", "site.xlsx"]`. Anything odd is reported as an `InputWarning`.
        """
        return self._parse(to_files(source), stacklevel=3).instance

    def parse_tables(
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
        """Reads a day from tables that have the columns of the spreadsheets.

        A table is a dict for each row, as from `frame.to_dict("records")`. A matrix is
        `{from_id: {to_id: value}}`, as from `frame.to_dict("index")`. None and NaN are blank cells.
        Anything odd is reported as an `InputWarning`.
        """
        records = doors, destinations, shipments, origins, fleet
        tables = *records, distances, durations, handling, crossing_times, settings
        return self._parse(tables_to_files(*tables), stacklevel=3).instance

    def solve(
        self,
        day: Day,
        *,
        on_progress: OnProgress | None = None,
        timeout: float | None = None,
        **options: Unpack[SearchOptions],
    ) -> Result:
        """Plans a day. Check the result's status before you use its plan.

        Ctrl-C during the search cancels it on the server, and returns the best plan so far.
        `on_progress` is called on the caller's thread. `timeout` includes any wait for a core,
        and the search finishes just before it.
        """
        settled, read = to_options(options), self._read(day, options.get("roads"))
        request = solver.SolveRequest(options=settled, instance=read.instance)
        search = Search(Inbox(self._rpc, request, timeout, read.warnings))
        with search:
            for progress in search:
                if on_progress is not None:
                    on_progress(progress)
        return search.result()

    def search(self, day: Day, *, timeout: float | None = None, **options: Unpack[SearchOptions]) -> Search:
        """Begins a solve, to be followed in a loop."""
        settled, read = to_options(options), self._read(day, options.get("roads"))
        request = solver.SolveRequest(options=settled, instance=read.instance)
        return Search(Inbox(self._rpc, request, timeout, read.warnings))

    def validate(self, day: Day, *, roads: bool = False) -> solver.ValidateResponse:
        """Gives warnings, and any simple proofs that the day is impossible."""
        read = self._read(day, roads)
        request = solver.ValidateRequest(instance=read.instance)
        return with_remarks(read, self._rpc.call(self._rpc.solver.Validate, request))

    def evaluate(self, day: Day, plan: PlanLike, *, roads: bool = False) -> solver.EvaluateResponse:
        """Costs a plan anew, and lists the rules that it breaks."""
        return self._evaluate(self._read(day, roads), to_plan(plan, "plan"), None)

    def diff(
        self, day: Day, before: PlanLike, after: PlanLike, *, roads: bool = False
    ) -> solver.EvaluateResponse:
        """Evaluates the plan `after`, and says how it differs from `before`, which may be stale."""
        return self._evaluate(self._read(day, roads), to_plan(after, "after"), to_plan(before, "before"))

    def _evaluate(self, read: Read, plan: Plan, start: Plan | None) -> solver.EvaluateResponse:
        request = solver.EvaluateRequest(instance=read.instance, plan=plan, start=start)
        response = self._rpc.call(self._rpc.solver.Evaluate, request)
        response.warnings[:0] = read.warnings
        return response

    def compare(
        self, day: Day, *, timeout: float | None = None, **options: Unpack[SearchOptions]
    ) -> solver.CompareResponse:
        """Solves a day in both service modes.

        Ctrl-C during the search stops it on the server, and returns the plans so far. It is raised
        only if they do not come: within 5 seconds, or from a server too old to send them.
        """
        settled, read = to_options(options), self._read(day, options.get("roads"))
        request = solver.CompareRequest(options=settled, instance=read.instance)
        return with_warnings(compare(self._rpc, request, timeout), read.warnings)

    def export_result(self, day: Day, result: Result, format: Format, *, roads: bool = False) -> bytes:
        """Gives a result as the bytes of a file, such as the sheets for the floor."""
        read = self._read(day, roads)
        request = solver.ExportResultRequest(instance=read.instance, result=result, format=format)
        return self._rpc.call(self._rpc.solver.ExportResult, request).file.data

    def get_router(self) -> solver.GetRouterResponse:
        """Says whether the server has a router, which a call asks for with `roads=True`."""
        try:
            return self._rpc.call(self._rpc.roads.GetRouter, solver.GetRouterRequest())
        except Error as error:
            return no_router(error)

    def create_job(
        self, day: Day, *, idempotency_key: str | None = None, **options: Unpack[SearchOptions]
    ) -> jobs.Job:
        """Stores a solve on the server, and returns once it is on disk.

        While a job with the key is kept, the same request gets that job again.
        """
        settled, read = to_options(options), self._read(day, options.get("roads"))
        submission = Submission(settled, read, idempotency_key)
        while True:
            try:
                return self._rpc.call(self._rpc.jobs.CreateJob, submission.request).job
            except Error as error:
                pause = submission.pause_after(error)
            time.sleep(pause)

    def get_job(self, job_id: str) -> jobs.Job:
        """Gives a job with its result or, until it has ended, its last checkpoint."""
        return self._rpc.call(self._rpc.jobs.GetJob, jobs.GetJobRequest(id=job_id)).job

    def get_job_instance(self, job_id: str) -> Instance:
        """Gives the day that a job solves."""
        request = jobs.GetJobRequest(id=job_id, include_instance=True)
        return self._rpc.call(self._rpc.jobs.GetJob, request).instance

    def list_jobs(self, *states: jobs.JobState.ValueType) -> Iterator[jobs.Job]:
        """Yields the jobs in any of the states, or with none all, newest first and without plans."""
        request = jobs.ListJobsRequest(states=states, page_size=PAGE_SIZE)
        while True:
            page = self._rpc.call(self._rpc.jobs.ListJobs, request)
            yield from page.jobs
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def watch_job(
        self, job_id: str, *, on_progress: OnProgress | None = None, timeout: float | None = None
    ) -> jobs.Job:
        """Follows a job, and returns it once it has ended.

        `on_progress` gets the job's thinned history and then its reports. Once the watch has
        reached the server, it reconnects for as long as it takes. Ctrl-C and `timeout` raise,
        and the job goes on.
        """
        return watch(self._rpc, job_id, on_progress, timeout)

    def cancel_job(self, job_id: str) -> jobs.Job:
        """Ends a job, and returns it with its best plan."""
        return self._rpc.call(self._rpc.jobs.CancelJob, jobs.CancelJobRequest(id=job_id)).job

    def delete_job(self, job_id: str) -> None:
        """Removes a job that has ended."""
        self._rpc.call(self._rpc.jobs.DeleteJob, jobs.DeleteJobRequest(id=job_id))

    def _read(self, day: Day, roads: bool | None) -> Read:
        read = Read(day) if isinstance(day, Instance) else self._parse(to_files(day), stacklevel=4)
        return on_roads(read) if roads else read

    def _parse(self, files: list[solver.File], stacklevel: int) -> Read:
        request = solver.ParseInstanceRequest(files=files)
        return parsed(self._rpc.call(self._rpc.solver.ParseInstance, request), stacklevel)
