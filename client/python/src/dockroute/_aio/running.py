"""What a running solve and a running comparison have in common."""

import asyncio
import weakref
from collections.abc import Callable
from contextlib import suppress
from typing import Generic, Self

from dockroute._connection import Response


class Running(Generic[Response]):
    """A call with a task of its own, so that its plans outlive the cancellation of a task that waits."""

    def __init__(self, task: asyncio.Task[Response], stop: Callable[[], None]) -> None:
        self._task, self._stop = task, stop
        weakref.finalize(self, _stop_from_any_thread, task.get_loop(), stop)

    def cancel(self) -> None:
        """Stops the search, unless it has ended. Call this on the event loop."""
        self._stop()

    async def result(self) -> Response:
        """Waits for the search to end.

        Cancelling the task that waits stops the search. Ask again then, for the best so far.
        """
        try:
            await asyncio.wait([self._task])
        except asyncio.CancelledError:
            self.cancel()
            raise
        return self._task.result()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        self.cancel()


def _stop_from_any_thread(loop: asyncio.AbstractEventLoop, stop: Callable[[], None]) -> None:
    with suppress(RuntimeError):  # The loop is closed, and its calls are gone.
        loop.call_soon_threadsafe(stop)
