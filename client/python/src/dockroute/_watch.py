"""Following a job across broken connections."""

import time
from collections.abc import Callable, Generator
from contextlib import closing

import grpc

from dockroute._connection import Connection
from dockroute._errors import Error, from_rpc
from dockroute.v1.job_service_pb2 import Job, WatchJobRequest, WatchJobResponse
from dockroute.v1.solve_pb2 import Progress

OnProgress = Callable[[Progress], object]

_PASSING = (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.RESOURCE_EXHAUSTED)
_PAUSE = 0.5


def watch(connection: Connection, job_id: str, on_progress: OnProgress | None, timeout: float | None) -> Job:
    seen = -1  # How far into the search the reports have come, in nanoseconds.
    with closing(_news(connection, job_id, timeout)) as stream:
        while True:
            news = next(stream)
            if on_progress is not None:
                for progress in _reports(news, seen):
                    seen = max(seen, progress.elapsed.ToNanoseconds())
                    on_progress(progress)
            if news.job.HasField("result"):
                return news.job


def _reports(news: WatchJobResponse, seen: int) -> list[Progress]:
    latest = [news.progress] if news.HasField("progress") else []
    reports = [p for p in news.history if p.elapsed.ToNanoseconds() > seen and p not in latest] + latest
    if reports and news.job.HasField("checkpoint"):
        reports[-1].plan.CopyFrom(news.job.checkpoint)
    return reports


def _news(connection: Connection, job_id: str, timeout: float | None) -> Generator[WatchJobResponse]:
    """Yields a job's news, and reconnects once it has reached the server."""
    began, reached = time.monotonic(), False
    while True:
        left = None if timeout is None else timeout - (time.monotonic() - began)
        if left is not None and left <= 0:
            raise Error("the job did not end in time", grpc.StatusCode.DEADLINE_EXCEEDED)
        request = WatchJobRequest(id=job_id)
        stream = connection.jobs.WatchJob(request, timeout=left, metadata=connection.metadata)
        error = Error("the server ended the watch before the job", grpc.StatusCode.UNAVAILABLE)
        try:
            for news in stream:
                reached = True
                if news.job.HasField("result"):
                    stream.code()  # Waits, so that the server sees a call that ended.
                yield news
        except grpc.RpcError as failure:
            error = from_rpc(failure)
        finally:
            stream.cancel()
        if not reached or error.code not in _PASSING:
            raise error
        time.sleep(_PAUSE)
