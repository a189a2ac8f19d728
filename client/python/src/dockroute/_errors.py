"""What a call can raise, and the one place that makes it from a gRPC status."""

from collections.abc import Sequence
from typing import NamedTuple, cast

import grpc
from google.rpc import error_details_pb2, status_pb2

from dockroute.v1.solve_pb2 import Result


class Error(Exception):
    """A call failed.

    Attributes:
        code: The gRPC status code.
        reason: The server's name for the cause, such as "QUEUE_FULL", or "".
        result: The best plan so far, if a search had begun.
    """

    def __init__(
        self, message: str, code: grpc.StatusCode = grpc.StatusCode.UNKNOWN, reason: str = ""
    ) -> None:
        super().__init__(message)
        self.code = code
        self.reason = reason
        self.result: Result | None = None


class FieldViolation(NamedTuple):
    """One problem of the input. Its field is a path, a cell, a line, or empty."""

    field: str
    description: str

    def __str__(self) -> str:
        return f"{self.field}: {self.description}" if self.field else self.description


class InputError(Error, ValueError):
    """The input is bad. `field_violations` lists its problems."""

    def __init__(self, field_violations: Sequence[FieldViolation]) -> None:
        super().__init__("\n".join(map(str, field_violations)), grpc.StatusCode.INVALID_ARGUMENT)
        self.field_violations = list(field_violations)

    def __reduce__(self) -> tuple[object, ...]:
        # A process pool pickles errors, and would otherwise pass the message as the violations.
        return type(self), (self.field_violations,), self.__dict__


class InputWarning(UserWarning):
    """Something in a day's files or tables was odd, or was left out."""


def from_rpc(failure: grpc.RpcError) -> Error:
    status = status_pb2.Status()
    for key, value in cast("Sequence[tuple[str, str | bytes]]", failure.trailing_metadata() or ()):
        if key == "grpc-status-details-bin" and isinstance(value, bytes):
            status.ParseFromString(value)
    bad, info = error_details_pb2.BadRequest(), error_details_pb2.ErrorInfo()
    for detail in status.details:
        # Unpack leaves alone a message of another type.
        detail.Unpack(bad)
        detail.Unpack(info)
    code = failure.code()
    message = failure.details() or code.name
    if code != grpc.StatusCode.INVALID_ARGUMENT:
        return Error(message, code, info.reason)
    violations = [FieldViolation(v.field, v.description) for v in bad.field_violations]
    # A proxy may have dropped the details.
    return InputError(violations or [FieldViolation("", message)])
