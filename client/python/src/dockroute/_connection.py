"""The channel to a server, and single calls over it."""

import time
from collections.abc import Sequence
from typing import TypeVar

import grpc

from dockroute._errors import Error, from_rpc
from dockroute.v1.job_service_pb2_grpc import JobServiceStub
from dockroute.v1.solver_service_pb2_grpc import ComparisonServiceStub, RoadServiceStub, SolverServiceStub

Request = TypeVar("Request")
Response = TypeVar("Response")

MAX_MESSAGE_BYTES = 256 << 20  # The server's limit too.

_CHANNEL_OPTIONS: dict[str, int | str] = {
    "grpc.max_receive_message_length": MAX_MESSAGE_BYTES,
    "grpc.max_send_message_length": MAX_MESSAGE_BYTES,
    # These find a vanished server within about 30 seconds.
    "grpc.keepalive_time_ms": 10_000,
    "grpc.keepalive_timeout_ms": 20_000,
    "grpc.http2.ping_timeout_ms": 20_000,
    "grpc.http2.max_pings_without_data": 0,
    # By default, gRPC lets up to two minutes pass before it looks for a lost server again.
    "grpc.initial_reconnect_backoff_ms": 200,
    "grpc.max_reconnect_backoff_ms": 3_000,
}

# gRPC keeps a deadline to the millisecond, on a clock of its own.
_CLOCK_SLACK = 0.01


class Deadline:
    """A timeout that several calls share."""

    def __init__(self, timeout: float | None) -> None:
        self._end = None if timeout is None else time.monotonic() + timeout

    def left(self) -> float | None:
        return None if self._end is None else max(0, self._end - time.monotonic())

    def passed(self) -> bool:
        return (left := self.left()) is not None and left <= _CLOCK_SLACK

    def explain(self, error: Error) -> Error:
        """The server ends a call at its deadline too. If it is first, gRPC says only CANCELLED."""
        if error.code == grpc.StatusCode.CANCELLED and self.passed():
            return Error("the call took longer than its timeout", grpc.StatusCode.DEADLINE_EXCEEDED)
        return error


class Target:
    """Where and how to connect, for both clients."""

    def __init__(
        self,
        address: str,
        tls: bool | grpc.ChannelCredentials,
        token: str | None,
        channel_options: Sequence[tuple[str, int | str]],
    ) -> None:
        if not address:
            raise ValueError("the server's address is empty; give one such as 127.0.0.1:50051")
        # A token that was read from a file ends in a line break, which no header may hold.
        self.metadata = (("authorization", f"Bearer {token.strip()}"),) if token else ()
        self.address = address
        self.options = list((_CHANNEL_OPTIONS | dict(channel_options)).items())
        if not isinstance(tls, bool | grpc.ChannelCredentials):
            raise TypeError("tls must be True, False or what grpc.ssl_channel_credentials returns")
        self.credentials = grpc.ssl_channel_credentials() if tls is True else tls or None


class Connection:
    def __init__(self, target: Target) -> None:
        self.metadata = target.metadata
        if target.credentials is None:
            self.channel = grpc.insecure_channel(target.address, target.options)
        else:
            self.channel = grpc.secure_channel(target.address, target.credentials, target.options)
        self.solver = SolverServiceStub(self.channel)
        self.comparisons = ComparisonServiceStub(self.channel)
        self.roads = RoadServiceStub(self.channel)
        self.jobs = JobServiceStub(self.channel)

    def call(
        self,
        method: "grpc.UnaryUnaryMultiCallable[Request, Response]",
        request: Request,
        timeout: float | None = None,
    ) -> Response:
        future = method.future(request, timeout=timeout, metadata=self.metadata)
        try:
            return future.result()
        except grpc.RpcError as failure:
            raise from_rpc(failure) from None
        finally:
            future.cancel()  # After Ctrl-C, the server must not work on.
