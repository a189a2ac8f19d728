"""The reader of a solve's stream."""

import threading
from collections.abc import Sequence

import grpc

from dockroute._connection import Connection
from dockroute._errors import from_rpc
from dockroute._reports import Reports
from dockroute.v1.solve_pb2 import Progress, Result
from dockroute.v1.solver_service_pb2 import SolveRequest


class Inbox:
    """Reads on a thread, as fast as reports come and whatever the caller does.

    gRPC discards what is unread when a call is cancelled, and the best plan must not be among it.
    """

    def __init__(
        self,
        connection: Connection,
        request: SolveRequest,
        timeout: float | None,
        file_warnings: Sequence[str] = (),
    ) -> None:
        self._reports = Reports(request.options, timeout, file_warnings)
        self._changed = threading.Condition()
        self._stream = connection.solver.Solve(request, timeout=timeout, metadata=connection.metadata)
        threading.Thread(target=self._read, name="dockroute-solve", daemon=True).start()

    def cancel(self) -> None:
        self._reports.cancelled = True
        self._stream.cancel()

    def take(self) -> Progress | None:
        """Waits for the newest report. Gives None once there will be no more."""
        with self._changed:
            # The waits are short as, on Windows, Ctrl-C does not interrupt one.
            while not self._reports.ready():
                self._changed.wait(0.1)
            return self._reports.take()

    def result(self) -> Result:
        with self._changed:
            while not self._reports.ended:
                self._changed.wait(0.1)
            return self._reports.result()

    def _read(self) -> None:
        error = None
        try:
            # Reading goes on past the result, so that the server sees a call that ended.
            for response in self._stream:
                with self._changed:
                    self._reports.put(response)
                    self._changed.notify_all()
        except grpc.RpcError as failure:
            error = from_rpc(failure)
        finally:
            with self._changed:
                self._reports.end(error)
                self._changed.notify_all()
