"""Following a job across broken connections."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import aclosing

from dockroute._aio.connection import Connection
from dockroute._aio.search import report
from dockroute._errors import Error
from dockroute._watch import OnProgress, Watch
from dockroute.v1.job_service_pb2 import Job, WatchJobResponse


async def watch(
    connection: Connection, job_id: str, on_progress: OnProgress | None, timeout: float | None
) -> Job:
    rules = Watch(job_id, timeout)
    async with aclosing(_news(connection, rules)) as stream:
        while True:
            news = await anext(stream)
            for progress in rules.reports(news):
                await report(on_progress, progress)
            if news.job.HasField("result"):
                return news.job


async def _news(connection: Connection, rules: Watch) -> AsyncGenerator[WatchJobResponse]:
    while True:
        connection.check_open()
        left = rules.time_left()
        stream = connection.jobs.WatchJob(rules.request, timeout=left, metadata=connection.metadata)
        error = None
        try:
            with connection.running(stream):
                async for news in stream:
                    if news.job.HasField("result"):
                        await stream.code()  # So that the server sees a call that ended.
                    yield news
        except Error as failure:
            error = failure
        await asyncio.sleep(rules.pause_after(error))
