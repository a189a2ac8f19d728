"""Following a job across broken connections."""

import time
from collections.abc import Callable, Generator
from contextlib import closing

import grpc

from dockroute._connection import Connection, Deadline
from dockroute._errors import Error, from_rpc
from dockroute.v1.job_service_pb2 import Job, WatchJobRequest, WatchJobResponse
from dockroute.v1.solve_pb2 import Progress

OnProgress = Callable[[Progress], object]

_PASSING = (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.RESOURCE_EXHAUSTED)
_PAUSE = 0.5


class Watch:
    """The rules of a watch, for both clients: what to report, and when to try again."""

    def __init__(self, job_id: str, timeout: float | None) -> None:
        self.request = WatchJobRequest(id=job_id)
        self._deadline = Deadline(timeout)
        self._reached = False
        self._seen = -1  # How far into the search the reports have come, in nanoseconds.

    def time_left(self) -> float | None:
        if (left := self._deadline.left()) == 0:
            raise Error("the job did not end in time", grpc.StatusCode.DEADLINE_EXCEEDED)
        return left

    def reports(self, news: WatchJobResponse) -> list[Progress]:
        """Takes news, and gives those of its reports that are new."""
        self._reached = True
        latest = [news.progress] if news.HasField("progress") else []
        earlier = [p for p in news.history if p.elapsed.ToNanoseconds() > self._seen and p not in latest]
        reports = earlier + latest
        if reports and news.job.HasField("checkpoint"):
            reports[-1].plan.CopyFrom(news.job.checkpoint)
        self._seen = max([self._seen, *(p.elapsed.ToNanoseconds() for p in reports)])
        return reports

    def pause_after(self, error: Error | None) -> float:
        """Takes the end of a stream. Gives the wait before the next, or raises if there is to be none."""
        error = error or Error("the server ended the watch before the job", grpc.StatusCode.UNAVAILABLE)
        if not self._reached or error.code not in _PASSING:
            raise self._deadline.explain(error)
        return _PAUSE


def watch(connection: Connection, job_id: str, on_progress: OnProgress | None, timeout: float | None) -> Job:
    rules = Watch(job_id, timeout)
    with closing(_news(connection, rules)) as stream:
        while True:
            news = next(stream)
            for progress in rules.reports(news):
                if on_progress is not None:
                    on_progress(progress)
            if news.job.HasField("result"):
                return news.job


def _news(connection: Connection, rules: Watch) -> Generator[WatchJobResponse]:
    while True:
        left = rules.time_left()
        stream = connection.jobs.WatchJob(rules.request, timeout=left, metadata=connection.metadata)
        error = None
        try:
            for news in stream:
                if news.job.HasField("result"):
                    stream.code()  # Waits, so that the server sees a call that ended.
                yield news
        except grpc.RpcError as failure:
            error = from_rpc(failure)
        finally:
            stream.cancel()
        time.sleep(rules.pause_after(error))
