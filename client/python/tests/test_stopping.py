import signal
import subprocess
import sys

import grpc
import pytest
from serving import BAKERY, assert_cores_are_free, command, serve

import dockroute
from dockroute import Status, StopReason

# The child outlives its solve with the connection open, so that only a cancel can free the cores.
CHILD = """
import sys, time, dockroute
client = dockroute.Client(sys.argv[1])
told = False

def tell(progress, then=0):
    global told
    if progress.HasField("plan") and not told:
        told = True
        print(progress.best_cost, flush=True)
        time.sleep(then)

{}
print(result.SerializeToString().hex(), flush=True)
sys.stdin.read()
"""
WAYS = {
    "waiting": "result = client.solve(sys.argv[2], time_limit=600, on_progress=tell)",
    "in a callback": "result = client.solve(sys.argv[2], time_limit=600, on_progress=lambda p: tell(p, 60))",
    "in the loop": """
with client.search(sys.argv[2], time_limit=600) as search:
    for progress in search:
        tell(progress, 60)
result = search.result()""",
}


def assert_kept_the_plan(client, result, cost):
    assert result.status == Status.STATUS_FEASIBLE
    assert result.stop_reason == StopReason.STOP_REASON_CANCELLED
    assert result.plan.total_cost <= cost + 1e-6
    assert result.seed == 1
    assert client.evaluate(BAKERY, result.plan).feasible


@pytest.mark.parametrize("way", WAYS)
def test_ctrl_c(client, address, way):
    # A shell's background job inherits SIGINT as ignored.
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    arguments = [sys.executable, "-c", listen + CHILD.format(WAYS[way]), address, BAKERY]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:
        try:
            cost = float(child.stdout.readline())
            child.send_signal(signal.SIGINT)
            result = dockroute.Result.FromString(bytes.fromhex(child.stdout.readline()))
            assert_kept_the_plan(client, result, cost)
            assert_cores_are_free(client)
            child.stdin.close()
            assert child.wait(20) == 0
        finally:
            child.kill()


def test_leaving_the_loop(client):
    search = client.search(BAKERY, time_limit=600)
    for progress in search:
        if progress.HasField("plan"):
            break
    assert_cores_are_free(client)
    assert_kept_the_plan(client, search.result(), progress.best_cost)


def test_dropping_a_search(client):
    client.search(BAKERY, time_limit=600)
    assert_cores_are_free(client)


def test_callback_that_raises(client):
    with pytest.raises(ZeroDivisionError):
        client.solve(BAKERY, time_limit=600, on_progress=lambda _: 1 / 0)
    assert_cores_are_free(client)


def test_stopping_while_queued(client):
    with client.search(BAKERY, time_limit=600) as first:
        reports = iter(first)
        assert any(not progress.queued for progress in reports)
        with client.search(BAKERY) as second:
            assert next(iter(second)).queued
        assert second.result().status == Status.STATUS_NOT_FOUND
        assert (second.result().seed, second.result().version) == (1, command("version").split()[1])
        late = client.solve(BAKERY, timeout=0.3, seed=7)
        assert late.seed == 7
        assert (late.status, late.stop_reason) == (Status.STATUS_NOT_FOUND, StopReason.STOP_REASON_DEADLINE)


def test_timeout_keeps_the_plan(client):
    result = client.solve(BAKERY, time_limit=600, timeout=1.5)
    assert (result.status, result.stop_reason) == (Status.STATUS_FEASIBLE, StopReason.STOP_REASON_DEADLINE)


def test_lost_server_leaves_the_plan_on_the_error(client, tmp_path):
    with serve(tmp_path) as (address, server), dockroute.Client(address) as doomed:
        with pytest.raises(dockroute.Error) as caught:
            doomed.solve(BAKERY, time_limit=600, on_progress=lambda p: p.HasField("plan") and server.kill())
        assert caught.value.code == grpc.StatusCode.UNAVAILABLE
    assert client.evaluate(BAKERY, caught.value.result.plan).feasible
