"""A server that ends a call at its deadline, before the client's own timer does."""

import asyncio
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import grpc
import pytest

import dockroute

CALLS = [("watch_job", "a-job"), ("compare", dockroute.Instance())]
CODES = [(60, grpc.StatusCode.DEADLINE_EXCEEDED), (600, grpc.StatusCode.CANCELLED)]


@pytest.fixture
def cancels_after_a_minute(monkeypatch: pytest.MonkeyPatch) -> Iterator[str]:
    """The minute passes only on the clock of the client's deadlines."""
    clock = SimpleNamespace(monotonic=time.monotonic)
    monkeypatch.setattr("dockroute._connection.time", clock)

    def cancel(_: object, context: grpc.ServicerContext) -> None:
        clock.monotonic = lambda: time.monotonic() + 60
        context.abort(grpc.StatusCode.CANCELLED, "reset")

    class Everything(grpc.GenericRpcHandler):
        def service(self, _: grpc.HandlerCallDetails) -> grpc.RpcMethodHandler:
            return grpc.stream_stream_rpc_method_handler(cancel)

    server = grpc.server(ThreadPoolExecutor(1), [Everything()])
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    yield f"127.0.0.1:{port}"
    server.stop(None).wait()


@pytest.mark.parametrize(("timeout", "code"), CODES)
@pytest.mark.parametrize(("method", "subject"), CALLS)
@pytest.mark.parametrize("in_asyncio", [False, True])
def test_a_reset_at_the_deadline_is_the_deadline(
    cancels_after_a_minute: str,
    in_asyncio: bool,
    method: str,
    subject: object,
    timeout: int,
    code: grpc.StatusCode,
) -> None:
    def call() -> None:
        with dockroute.Client(cancels_after_a_minute) as client:
            getattr(client, method)(subject, timeout=timeout)

    async def await_call() -> None:
        async with dockroute.AsyncClient(cancels_after_a_minute) as client:
            await getattr(client, method)(subject, timeout=timeout)

    with pytest.raises(dockroute.Error) as caught:
        asyncio.run(await_call()) if in_asyncio else call()
    assert caught.value.code == code
