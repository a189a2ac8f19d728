"""A running comparison, which keeps its plans when it is stopped."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence

import grpc

from dockroute._aio.connection import Connection
from dockroute._aio.running import Running
from dockroute._compare import STOP, STOP_WAIT, unbegun_comparison, with_warnings
from dockroute._connection import Deadline
from dockroute._errors import Error
from dockroute.v1.solver_service_pb2 import CompareRequest, CompareResponse, CompareWithStopRequest


class AsyncComparison(Running[CompareResponse]):
    """A running comparison, from `AsyncClient.comparison`.

    Leaving the `async with` block stops it on the server, as does cancelling a task that waits
    for it. `result` then gives the plans so far, or raises CANCELLED if they do not come.
    """

    def __init__(
        self,
        connection: Connection,
        request: CompareRequest,
        timeout: float | None,
        file_warnings: Sequence[str] = (),
    ) -> None:
        call = _Call(connection, request, timeout)

        async def run() -> CompareResponse:
            return with_warnings(await call.run(), file_warnings)

        super().__init__(connection.spawn(run()), call.stop)


class _Call:
    def __init__(self, connection: Connection, request: CompareRequest, timeout: float | None) -> None:
        self._connection, self._request, self._deadline = connection, request, Deadline(timeout)
        self._sent = self._ended = False
        self._stopped = asyncio.Event()
        self._hang_up: Callable[[], object] = lambda: None
        self._patience = STOP_WAIT

    def stop(self) -> None:
        if not self._stopped.is_set():
            self._stopped.set()
            # Until the request has gone, there is nothing to lose by hanging up.
            self._connection.loop.call_later(self._patience if self._sent else 0, lambda: self._hang_up())

    async def run(self) -> CompareResponse:
        try:
            try:
                return await self._with_stop()
            except Error as error:
                if error.code != grpc.StatusCode.UNIMPLEMENTED:
                    raise
            return await self._unary()
        except Error as error:
            if error.code != grpc.StatusCode.CANCELLED or not self._stopped.is_set():
                raise self._deadline.explain(error) from None
            if not self._sent:
                return unbegun_comparison(self._request)
            raise Error("the server did not send the plans after the stop", error.code) from None
        finally:
            self._ended = True
            self._stopped.set()  # Releases gRPC's task.

    async def _commands(self) -> AsyncIterator[CompareWithStopRequest]:
        yield CompareWithStopRequest(compare=self._request)
        self._sent = True  # gRPC asks for a message once it has sent the one before.
        await self._stopped.wait()
        if not self._ended:
            yield STOP

    async def _with_stop(self) -> CompareResponse:
        rpc = self._connection
        rpc.check_open()
        commands = self._commands()
        call = rpc.comparisons.CompareWithStop(commands, timeout=self._deadline.left(), metadata=rpc.metadata)
        self._hang_up = call.cancel
        with rpc.running(call):
            return (await call).comparison

    async def _unary(self) -> CompareResponse:
        """Calls a server that is too old to take a stop."""
        rpc = self._connection
        rpc.check_open()
        self._sent, self._patience = True, 0
        call = rpc.solver.Compare(self._request, timeout=self._deadline.left(), metadata=rpc.metadata)
        self._hang_up = call.cancel
        with rpc.running(call):
            if self._stopped.is_set():
                call.cancel()
            return await call
