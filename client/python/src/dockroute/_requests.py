"""The requests that take more than a line to make, and the rules that go with them, for both clients."""

import secrets
import warnings
from collections.abc import Sequence
from typing import Literal, NamedTuple

import grpc

from dockroute._errors import Error, InputError, InputWarning
from dockroute._files import Source
from dockroute.v1.instance_pb2 import Instance
from dockroute.v1.job_service_pb2 import CreateJobRequest
from dockroute.v1.solve_pb2 import Options
from dockroute.v1.solver_service_pb2 import (
    ColumnReading,
    GetRouterResponse,
    ParseInstanceResponse,
    ValidateResponse,
)

Day = Instance | Source
Format = Literal["text", "json", "csv", "xlsx", "html", "svg", "geojson", "sol"]

PAGE_SIZE = 1000


class Read(NamedTuple):
    """A day, with what the reader said of its files."""

    instance: Instance
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    columns: Sequence[ColumnReading] = ()


def parsed(response: ParseInstanceResponse, stacklevel: int) -> Read:
    """Issues the warnings of a day that was read. `stacklevel` counts from this function's caller."""
    for warning in response.warnings:
        warnings.warn(warning, InputWarning, stacklevel=stacklevel + 1)
    return Read(response.instance, response.warnings, response.notes, response.columns)


def on_roads(day: Read) -> Read:
    """Has a day ask for the server's router, and leaves the caller's message as it is."""
    instance = Instance()
    instance.CopyFrom(day.instance)
    instance.travel.roads = True
    return day._replace(instance=instance)


def no_router(error: Error) -> GetRouterResponse:
    """A server too old to say has no router. Any other error is raised."""
    if error.code != grpc.StatusCode.UNIMPLEMENTED:
        raise error
    return GetRouterResponse()


def with_remarks(day: Read, response: ValidateResponse) -> ValidateResponse:
    """Adds what the reader said of a day's files to the verdict on the day."""
    response.warnings[:0] = day.warnings
    response.notes.extend(day.notes)
    response.columns.extend(day.columns)
    return response


class Submission:
    """A job to create, and when to try that again."""

    def __init__(self, options: Options, day: Read, idempotency_key: str | None) -> None:
        key = idempotency_key or secrets.token_hex(16)  # This makes the retries safe.
        self.request = CreateJobRequest(options=options, instance=day.instance, idempotency_key=key)
        self.request.options.warnings[:0] = day.warnings
        self._pauses = [0.2, 0.4, 0.8, 1.6]

    def pause_after(self, error: Error) -> float:
        """Gives the wait before the next try, or raises if there is to be none."""
        fields = [v.field for v in error.field_violations] if isinstance(error, InputError) else []
        if "options" in fields and self.request.options.warnings:  # A server too old to keep them.
            self.request.options.ClearField("warnings")
            return 0
        if error.code != grpc.StatusCode.UNAVAILABLE or not self._pauses:
            raise error
        return self._pauses.pop(0)
