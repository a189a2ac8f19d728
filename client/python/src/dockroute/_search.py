"""A running solve, as something to loop over."""

import weakref
from collections.abc import Iterator
from typing import Self

from dockroute._inbox import Inbox
from dockroute.v1.solve_pb2 import Progress, Result


class Search:
    """A running solve, from `Client.search`. Loop over it for its progress.

    Leaving the loop or the `with` block cancels the solve on the server, and `result` then
    gives the best plan so far. Ctrl-C inside the `with` block ends the block and goes no further.
    """

    def __init__(self, inbox: Inbox) -> None:
        self._inbox = inbox
        weakref.finalize(self, inbox.cancel)

    def __iter__(self) -> Iterator[Progress]:
        """Yields reports. A slow loop gets fewer, misses no latest plan and delays nothing."""
        try:
            while (progress := self._inbox.take()) is not None:
                yield progress
        finally:
            self.cancel()
        self.result()  # Raises if the call failed.

    def cancel(self) -> None:
        """Stops the solve, unless it has ended. Any thread may call this."""
        self._inbox.cancel()

    def result(self) -> Result:
        """Waits for the solve to end. Ctrl-C cancels it, and gives the best plan so far."""
        try:
            return self._inbox.result()
        except KeyboardInterrupt:
            self.cancel()
            return self._inbox.result()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        self.cancel()
        return isinstance(error, KeyboardInterrupt)
