"""The requests that take more than a line to make, and the rules that go with them, for both clients."""

import secrets
import warnings
from typing import Literal

import grpc

from dockroute._errors import Error, InputWarning
from dockroute._files import Source
from dockroute.v1.instance_pb2 import Instance
from dockroute.v1.job_service_pb2 import CreateJobRequest
from dockroute.v1.solve_pb2 import Options
from dockroute.v1.solver_service_pb2 import ParseInstanceResponse

Day = Instance | Source
Format = Literal["text", "json", "csv", "xlsx", "svg", "geojson", "sol"]

PAGE_SIZE = 1000


def parsed(response: ParseInstanceResponse, stacklevel: int) -> Instance:
    """Gives the day and issues its warnings. `stacklevel` counts from this function's caller."""
    for warning in response.warnings:
        warnings.warn(warning, InputWarning, stacklevel=stacklevel + 1)
    return response.instance


class Submission:
    """A job to create, and when to try that again."""

    def __init__(self, options: Options, instance: Instance, idempotency_key: str | None) -> None:
        key = idempotency_key or secrets.token_hex(16)  # This makes the retries safe.
        self.request = CreateJobRequest(options=options, instance=instance, idempotency_key=key)
        self._pauses = [0.2, 0.4, 0.8, 1.6]

    def pause_after(self, error: Error) -> float:
        """Gives the wait before the next try, or raises if there is to be none."""
        if error.code != grpc.StatusCode.UNAVAILABLE or not self._pauses:
            raise error
        return self._pauses.pop(0)
