"""Stopping a comparison, in both clients."""

import asyncio
import signal
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import grpc
import pytest
from serving import BAKERY, assert_cores_are_free

import dockroute
from dockroute import Instance, Status, StopReason
from dockroute.v1.solver_service_pb2 import CompareResponse

# Nothing tells when a comparison has a plan, so each try waits twice as long.
WAITS = [0.2 * 2**n for n in range(7)]


def interrupt():
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


def stop_blocking(address, day, when):
    # A shell's background job inherits SIGINT as ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with dockroute.Client(address) as client, ThreadPoolExecutor() as pool:
            pool.submit(lambda: (when(), interrupt()))
            return client.compare(day, time_limit=600, seed=7)
    except KeyboardInterrupt:
        return "lost"
    finally:
        signal.signal(signal.SIGINT, before)


def stop_async(address, day, when):
    async def stop():
        async with dockroute.AsyncClient(address) as client:
            comparison = await client.comparison(day, time_limit=600, seed=7)
            task = asyncio.create_task(comparison.result())
            await asyncio.to_thread(when)
            task.cancel()
            with pytest.raises(asyncio.CancelledError):
                await task
            try:
                return await comparison.result()
            except dockroute.Error as error:
                return "lost" if error.code == grpc.StatusCode.CANCELLED else error

    return asyncio.run(stop())


both_ways = pytest.mark.parametrize("stop", [stop_blocking, stop_async])


def after(seconds):
    return lambda: threading.Event().wait(seconds)


@contextmanager
def fake(service, **methods):
    """Serves only these methods. With Compare alone, it is a released server."""
    with ThreadPoolExecutor() as pool:
        server = grpc.server(pool, [grpc.method_handlers_generic_handler(f"dockroute.v1.{service}", methods)])
        port = server.add_insecure_port("127.0.0.1:0")
        server.start()
        try:
            yield f"127.0.0.1:{port}"
        finally:
            server.stop(0).wait()


class Silent:
    """A handler that never answers."""

    def __init__(self):
        self.called, self.hung_up = threading.Event(), threading.Event()

    def __call__(self, request, context):
        context.add_callback(self.hung_up.set)
        self.called.set()
        self.hung_up.wait()
        return b""


@both_ways
def test_a_stop_keeps_the_plans(client, address, stop):
    day = client.parse(BAKERY)
    for wait in WAITS:
        comparison = stop(address, day, after(wait))
        assert comparison.exclusive.stop_reason == StopReason.STOP_REASON_CANCELLED
        if comparison.exclusive.status == Status.STATUS_FEASIBLE:
            break
    assert client.evaluate(day, comparison.mixed.plan).feasible
    assert_cores_are_free(client)


@both_ways
def test_a_stop_while_queued_finds_no_plans(client, address, stop):
    with client.search(BAKERY, time_limit=600) as first:
        reports = iter(first)
        assert any(not progress.queued for progress in reports)
        comparison = stop(address, client.parse(BAKERY), after(0.5))
    for result in (comparison.exclusive, comparison.mixed):
        assert (result.stop_reason, result.iterations, result.seed) == (
            StopReason.STOP_REASON_CANCELLED,
            0,
            7,
        )


@both_ways
def test_a_stop_before_there_is_a_connection_finds_no_plans(stop):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        comparison = stop(f"127.0.0.1:{mute.getsockname()[1]}", Instance(), after(0.5))
    assert (comparison.mixed.status, comparison.mixed.seed) == (Status.STATUS_NOT_FOUND, 7)


@both_ways
def test_a_server_that_ignores_the_stop_is_hung_up_on(stop, monkeypatch):
    monkeypatch.setattr("dockroute._compare.STOP_WAIT", 0.01)
    monkeypatch.setattr("dockroute._aio.comparison.STOP_WAIT", 0.01)
    silent = Silent()

    def read_then_ignore(requests, context):
        next(requests)
        return silent(requests, context)

    with fake(
        "ComparisonService", CompareWithStop=grpc.stream_unary_rpc_method_handler(read_then_ignore)
    ) as address:
        assert stop(address, Instance(), lambda: (silent.called.wait(), after(0.5)())) == "lost"
        assert silent.hung_up.wait(20)


@both_ways
def test_a_stop_cancels_on_a_released_server(stop):
    silent = Silent()
    with fake("SolverService", Compare=grpc.unary_unary_rpc_method_handler(silent)) as address:
        assert stop(address, Instance(), silent.called.wait) == "lost"
        assert silent.hung_up.wait(20)


@pytest.mark.parametrize("size", [1, 3 << 20])
def test_a_released_server_gets_the_unary_call_with_its_deadline(size):
    def answer(request, context):
        return CompareResponse(saving=context.time_remaining()).SerializeToString()

    async def compare(address):
        async with dockroute.AsyncClient(address) as client:
            return await client.compare(day, timeout=600)

    day = Instance(name="x" * size)
    with fake("SolverService", Compare=grpc.unary_unary_rpc_method_handler(answer)) as address:
        with dockroute.Client(address) as client:
            assert 0 < client.compare(day, timeout=600).saving < 700
        assert 0 < asyncio.run(compare(address)).saving < 700


def test_a_timeout_keeps_the_plans(client):
    comparison = client.compare(BAKERY, time_limit=600, timeout=2)
    assert comparison.mixed.status == Status.STATUS_FEASIBLE
    assert comparison.mixed.stop_reason == StopReason.STOP_REASON_DEADLINE
