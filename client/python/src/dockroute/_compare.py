"""A comparison that keeps its plans when it is stopped."""

import threading
from collections.abc import Iterator, Sequence

import grpc

from dockroute._connection import Connection, Deadline
from dockroute._errors import Error, from_rpc
from dockroute._reports import unbegun_result
from dockroute.v1.solver_service_pb2 import (
    CompareRequest,
    CompareResponse,
    CompareWithStopRequest,
    StopComparison,
)

STOP = CompareWithStopRequest(stop=StopComparison())
STOP_WAIT = 5.0  # How long a stopped comparison waits for its plans.


def unbegun_comparison(request: CompareRequest) -> CompareResponse:
    result = unbegun_result(request.options)
    return CompareResponse(exclusive=result, mixed=result)


def with_warnings(response: CompareResponse, file_warnings: Sequence[str]) -> CompareResponse:
    for result in (response.exclusive, response.mixed):
        result.warnings[:0] = file_warnings
    return response


def compare(connection: Connection, request: CompareRequest, timeout: float | None) -> CompareResponse:
    deadline = Deadline(timeout)
    try:
        try:
            return _compare_with_stop(connection, request, timeout)
        except Error as error:
            if error.code != grpc.StatusCode.UNIMPLEMENTED:
                raise
        return connection.call(connection.solver.Compare, request, deadline.left())
    except Error as error:
        raise deadline.explain(error) from None


def _compare_with_stop(
    connection: Connection, request: CompareRequest, timeout: float | None
) -> CompareResponse:
    sent, stop = threading.Event(), threading.Event()

    def commands() -> Iterator[CompareWithStopRequest]:
        yield CompareWithStopRequest(compare=request)
        sent.set()  # gRPC asks for a message once it has sent the one before.
        stop.wait()
        yield STOP

    call = connection.comparisons.CompareWithStop.future(
        commands(), timeout=timeout, metadata=connection.metadata
    )
    try:
        return call.result().comparison
    except grpc.RpcError as failure:
        raise from_rpc(failure) from None
    except KeyboardInterrupt as interrupt:
        if not sent.is_set():
            return unbegun_comparison(request)
        stop.set()
        try:
            return call.result(STOP_WAIT).comparison
        except (grpc.RpcError, grpc.FutureTimeoutError):
            raise interrupt from None
    finally:
        call.cancel()
        stop.set()  # Releases gRPC's thread.
