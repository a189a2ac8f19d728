"""The reader of a solve's stream."""

import threading
import time

import grpc

from dockroute._connection import Connection
from dockroute._errors import Error, from_rpc
from dockroute.v1.solve_pb2 import Progress, Result, Status, StopReason
from dockroute.v1.solver_service_pb2 import SolveRequest

# gRPC keeps a deadline to the millisecond, on a clock of its own.
_CLOCK_SLACK = 0.01


class Inbox:
    """Reads on a thread, as fast as reports come and whatever the caller does.

    gRPC discards what is unread when a call is cancelled, and the best plan must not be among it.
    """

    def __init__(self, connection: Connection, request: SolveRequest, timeout: float | None) -> None:
        # These two belong to the thread until it has ended.
        self.result = Result(status=Status.STATUS_NOT_FOUND)
        self.error: Error | None = None
        self._begun = self._cancelled = self._ended = False
        self._unseen: Progress | None = None
        self._changed = threading.Condition()
        self._deadline = float("inf") if timeout is None else time.monotonic() + timeout - _CLOCK_SLACK
        self._stream = connection.solver.Solve(request, timeout=timeout, metadata=connection.metadata)
        threading.Thread(target=self._read, name="dockroute-solve", daemon=True).start()

    def cancel(self) -> None:
        self._cancelled = True
        self._stream.cancel()

    def take(self) -> Progress | None:
        """Waits for the newest report. Gives None once there will be no more."""
        with self._changed:
            # The waits are short as, on Windows, Ctrl-C does not interrupt one.
            while self._unseen is None and not self._ended:
                self._changed.wait(0.1)
            progress, self._unseen = self._unseen, None
        return None if self._cancelled else progress

    def wait(self) -> None:
        with self._changed:
            while not self._ended:
                self._changed.wait(0.1)

    def _read(self) -> None:
        final: Result | None = None
        error = Error("the server ended the solve without a result", grpc.StatusCode.INTERNAL)
        try:
            # Reading goes on past the result, so that the server sees a call that ended.
            for response in self._stream:
                if response.HasField("result"):
                    final = response.result
                elif response.HasField("progress"):
                    self._note(response.progress)
                    self._offer(response.progress)
        except grpc.RpcError as failure:
            error = from_rpc(failure)
        finally:
            if final is None:
                self._end_early(error)
            else:
                self.result = final
            with self._changed:
                self._ended = True
                self._changed.notify_all()

    def _note(self, progress: Progress) -> None:
        """Builds the Result that a cancelled stream cannot carry."""
        if progress.queued:
            return
        self._begun = True
        result = self.result
        result.seed, result.version, result.iterations = progress.seed, progress.version, progress.iterations
        result.elapsed.CopyFrom(progress.elapsed)
        result.warnings.extend(progress.warnings)
        if progress.HasField("lower_bound"):
            result.lower_bound = progress.lower_bound
        if progress.HasField("plan"):
            result.status = Status.STATUS_FEASIBLE
            result.plan.CopyFrom(progress.plan)

    def _offer(self, progress: Progress) -> None:
        """Replaces an unseen report, but keeps what is only ever reported once."""
        with self._changed:
            if (unseen := self._unseen) is not None:
                if unseen.HasField("plan") and not progress.HasField("plan"):
                    progress.plan.CopyFrom(unseen.plan)
                progress.warnings[:] = [*unseen.warnings, *progress.warnings]
            self._unseen = progress
            self._changed.notify_all()

    def _end_early(self, error: Error) -> None:
        """Tells the caller's own stop from a failure that has the same code."""
        self.result.stop_reason = StopReason.STOP_REASON_CANCELLED
        if error.code in (grpc.StatusCode.CANCELLED, grpc.StatusCode.DEADLINE_EXCEEDED):
            if self._cancelled:
                return
            if time.monotonic() >= self._deadline:
                self.result.stop_reason = StopReason.STOP_REASON_DEADLINE
                return
        error.result = self.result if self._begun else None
        self.error = error
