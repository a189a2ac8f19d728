"""The asyncio channel to a server, and single calls over it."""

import asyncio
from collections.abc import Coroutine, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, cast

import grpc

from dockroute._connection import Request, Response, Target
from dockroute._errors import Error, from_rpc
from dockroute.v1.job_service_pb2_grpc import JobServiceStub
from dockroute.v1.solver_service_pb2_grpc import ComparisonServiceStub, RoadServiceStub, SolverServiceStub

if TYPE_CHECKING:
    from dockroute.v1.job_service_pb2_grpc import JobServiceAsyncStub
    from dockroute.v1.solver_service_pb2_grpc import (
        ComparisonServiceAsyncStub,
        RoadServiceAsyncStub,
        SolverServiceAsyncStub,
    )


def closed_error() -> Error:
    return Error("the client is closed", grpc.StatusCode.CANCELLED)


class Connection:
    """Belongs to the event loop on which it is made, as gRPC's channel does."""

    def __init__(self, target: Target) -> None:
        self.loop = asyncio.get_running_loop()
        self.metadata = target.metadata
        if target.credentials is None:
            self._channel = grpc.aio.insecure_channel(target.address, target.options)
        else:
            self._channel = grpc.aio.secure_channel(target.address, target.credentials, target.options)
        self.solver = cast("SolverServiceAsyncStub", SolverServiceStub(self._channel))
        self.comparisons = cast("ComparisonServiceAsyncStub", ComparisonServiceStub(self._channel))
        self.roads = cast("RoadServiceAsyncStub", RoadServiceStub(self._channel))
        self.jobs = cast("JobServiceAsyncStub", JobServiceStub(self._channel))
        self._closed = False
        self._calls: set[grpc.aio.Call] = set()
        self._tasks: set[asyncio.Task[Any]] = set()  # A loop holds its tasks only weakly.

    async def call(
        self,
        method: "grpc.aio.UnaryUnaryMultiCallable[Request, Response]",
        request: Request,
        timeout: float | None = None,
    ) -> Response:
        self.check_open()
        call = method(request, timeout=timeout, metadata=self.metadata)
        with self.running(call):
            return await call

    def check_open(self) -> None:
        if self._closed:
            raise closed_error()

    @contextmanager
    def running(self, call: grpc.aio.Call) -> Iterator[None]:
        """Gives a call's failure as an Error, and cancels the call when the block is left."""
        self._calls.add(call)
        try:
            self.check_open()
            yield
        except grpc.RpcError as failure:
            raise from_rpc(failure) from None
        except asyncio.CancelledError:
            # gRPC raises this for a cancelled call too, in a task that nobody has cancelled.
            if (task := asyncio.current_task()) is not None and task.cancelling():
                raise
            self.check_open()
            raise Error("the call was cancelled", grpc.StatusCode.CANCELLED) from None
        finally:
            self._calls.discard(call)
            call.cancel()

    def spawn(self, work: Coroutine[Any, Any, Response]) -> asyncio.Task[Response]:
        task = self.loop.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        # A failure is raised where the caller looks, and a caller need not look.
        task.add_done_callback(lambda _: task.cancelled() or task.exception())
        return task

    async def close(self) -> None:
        self._closed = True
        for call in list(self._calls):
            call.cancel()
        await self._channel.close(None)
        if self._tasks:
            await asyncio.wait(self._tasks)
