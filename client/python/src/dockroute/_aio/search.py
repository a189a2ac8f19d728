"""A running solve, as something to loop over with `async for`."""

import asyncio
import inspect
from collections.abc import AsyncIterator, Sequence

from dockroute._aio.connection import Connection
from dockroute._aio.running import Running
from dockroute._errors import Error
from dockroute._reports import Reports
from dockroute._watch import OnProgress
from dockroute.v1.solve_pb2 import Progress, Result
from dockroute.v1.solver_service_pb2 import SolveRequest


class AsyncSearch(Running[Result]):
    """A running solve, from `AsyncClient.search`. Loop over it for its progress.

    Leaving the loop or the `async with` block cancels the solve on the server, as does cancelling
    a task that waits for it. `result` then gives the best plan so far.
    """

    def __init__(
        self,
        connection: Connection,
        request: SolveRequest,
        timeout: float | None,
        file_warnings: Sequence[str] = (),
    ) -> None:
        self._inbox = _Inbox(connection, request, timeout, file_warnings)
        super().__init__(connection.spawn(self._inbox.read()), self._inbox.cancel)

    async def __aiter__(self) -> AsyncIterator[Progress]:
        """Yields reports. A slow loop gets fewer, misses no latest plan and delays nothing."""
        try:
            while (progress := await self._inbox.take()) is not None:
                yield progress
        finally:
            self.cancel()
        await self.result()  # Raises if the call failed.


async def report(on_progress: OnProgress | None, progress: Progress) -> None:
    if on_progress is not None and inspect.isawaitable(outcome := on_progress(progress)):
        await outcome


class _Inbox:
    """Reads as fast as reports come, since gRPC discards what is unread when a call is cancelled."""

    def __init__(
        self,
        connection: Connection,
        request: SolveRequest,
        timeout: float | None,
        file_warnings: Sequence[str] = (),
    ) -> None:
        connection.check_open()
        self._connection = connection
        self._reports = Reports(request.options, timeout, file_warnings)
        self._changed = asyncio.Event()
        self._stream = connection.solver.Solve(request, timeout=timeout, metadata=connection.metadata)

    def cancel(self) -> None:
        self._reports.cancelled = True
        self._stream.cancel()

    async def take(self) -> Progress | None:
        while not self._reports.ready():
            self._changed.clear()
            await self._changed.wait()
        return self._reports.take()

    async def read(self) -> Result:
        error = None
        try:
            with self._connection.running(self._stream):
                # Reading goes on past the result, so that the server sees a call that ended.
                async for response in self._stream:
                    self._reports.put(response)
                    self._changed.set()
        except Error as failure:
            error = failure
        finally:
            self._reports.end(error)
            self._changed.set()
        return self._reports.result()
