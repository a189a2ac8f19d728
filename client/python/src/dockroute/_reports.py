"""What a solve's stream comes to, whoever reads it: a thread or a task."""

from collections.abc import Sequence

import grpc
from google.protobuf.duration_pb2 import Duration

from dockroute._connection import Deadline
from dockroute._errors import Error
from dockroute.v1.solve_pb2 import Options, Progress, Result, Status, StopReason
from dockroute.v1.solver_service_pb2 import SolveResponse

VERSION = "0.2.0"  # A test keeps it in step with the package's and the server's.
_DEFAULT_SEED = 1


def unbegun_result(options: Options) -> Result:
    """Stands in for the Result of a search that no server has reported on."""
    return Result(
        status=Status.STATUS_NOT_FOUND,
        stop_reason=StopReason.STOP_REASON_CANCELLED,
        seed=options.seed if options.HasField("seed") else _DEFAULT_SEED,
        version=VERSION,
        elapsed=Duration(),
    )


class Reports:
    """Keeps the newest report and the best plan. It never waits, and takes no lock."""

    def __init__(self, options: Options, timeout: float | None, file_warnings: Sequence[str] = ()) -> None:
        self.cancelled = self.ended = False
        self._result, self._file_warnings = unbegun_result(options), file_warnings
        self._error: Error | None = None
        self._begun = self._final = False
        self._unseen: Progress | None = None
        self._deadline = Deadline(timeout)

    def put(self, response: SolveResponse) -> None:
        if response.HasField("result"):
            self._result, self._final = response.result, True
        elif response.HasField("progress"):
            self._note(response.progress)
            self._offer(response.progress)

    def end(self, error: Error | None) -> None:
        """Takes the stream's end, and tells the caller's own stop from a failure that has the same code."""
        self.ended = True
        self._result.warnings[:0] = self._file_warnings
        if self._final:
            return
        error = error or Error("the server ended the solve without a result", grpc.StatusCode.INTERNAL)
        if error.code in (grpc.StatusCode.CANCELLED, grpc.StatusCode.DEADLINE_EXCEEDED):
            if self.cancelled:
                return
            if self._deadline.passed():
                self._result.stop_reason = StopReason.STOP_REASON_DEADLINE
                return
        error.result = self._result if self._begun else None
        self._error = error

    def ready(self) -> bool:
        return self._unseen is not None or self.ended

    def take(self) -> Progress | None:
        """Once ready, gives the newest report, or None if there will be no more."""
        progress, self._unseen = self._unseen, None
        return None if self.cancelled else progress

    def result(self) -> Result:
        """Once ended, gives the result, or raises if the call failed."""
        if self._error is not None:
            raise self._error
        return self._result

    def _note(self, progress: Progress) -> None:
        """Builds the Result that a cancelled stream cannot carry."""
        if progress.queued:
            return
        self._begun = True
        result = self._result
        result.seed, result.version, result.iterations = progress.seed, progress.version, progress.iterations
        result.elapsed.CopyFrom(progress.elapsed)
        result.warnings.extend(progress.warnings)
        result.warning_details.extend(progress.warning_details)
        if progress.HasField("lower_bound"):
            result.lower_bound = progress.lower_bound
        if progress.HasField("plan"):
            result.status = Status.STATUS_FEASIBLE
            result.plan.CopyFrom(progress.plan)

    def _offer(self, progress: Progress) -> None:
        """Replaces an unseen report, but keeps what is only ever reported once."""
        if (unseen := self._unseen) is not None:
            if unseen.HasField("plan") and not progress.HasField("plan"):
                progress.plan.CopyFrom(unseen.plan)
            progress.warnings[:] = [*unseen.warnings, *progress.warnings]
            progress.warning_details.extend(unseen.warning_details)
        self._unseen = progress
