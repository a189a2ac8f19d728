from contextlib import ExitStack

import grpc
import pytest
from serving import BAKERY, serve

import dockroute
from dockroute import JobState


def test_life_of_a_job(client):
    options = {"seed": 3, "iterations": 5000, "chains": 2}
    job = client.create_job(BAKERY, idempotency_key="monday", **options)
    assert client.create_job(BAKERY, idempotency_key="monday", **options).id == job.id
    with pytest.raises(dockroute.Error) as caught:
        client.create_job(BAKERY, idempotency_key="monday", seed=4)
    assert caught.value.reason == "KEY_REUSED"

    ended = client.watch_job(job.id)
    assert ended.result.plan == client.solve(BAKERY, **options).plan
    assert client.get_job(job.id).result == ended.result
    assert client.get_job_instance(job.id) == client.parse(BAKERY)
    assert job.id in [listed.id for listed in client.list_jobs(JobState.JOB_STATE_COMPLETED)]
    assert job.id not in [listed.id for listed in client.list_jobs(JobState.JOB_STATE_FAILED)]

    client.delete_job(job.id)
    with pytest.raises(dockroute.Error) as caught:
        client.watch_job(job.id)
    assert (caught.value.code, caught.value.reason) == (grpc.StatusCode.NOT_FOUND, "NO_SUCH_JOB")


def test_job_outlives_its_watch_until_it_is_cancelled(client):
    def interrupt(progress):
        if progress.HasField("plan"):
            raise KeyboardInterrupt

    job = client.create_job(BAKERY, time_limit=600)
    try:
        with pytest.raises(KeyboardInterrupt):
            client.watch_job(job.id, on_progress=interrupt)
        with pytest.raises(dockroute.Error) as caught:
            client.watch_job(job.id, timeout=0.2)
        assert caught.value.code == grpc.StatusCode.DEADLINE_EXCEEDED
        assert client.get_job(job.id).state == JobState.JOB_STATE_RUNNING
    finally:
        cancelled = client.cancel_job(job.id)
    assert cancelled.state == JobState.JOB_STATE_CANCELLED
    assert client.evaluate(BAKERY, cancelled.result.plan).feasible


def test_watch_follows_a_job_across_a_restart(tmp_path):
    with ExitStack() as stack:
        address, first = stack.enter_context(serve(tmp_path))
        client = stack.enter_context(dockroute.Client(address))

        def restart_once(progress):
            if progress.HasField("plan") and first.poll() is None:
                first.terminate()
                first.wait(30)
                stack.enter_context(serve(tmp_path, listen=address))

        job = client.create_job(BAKERY, time_limit=3, chains=1)
        job = client.watch_job(job.id, on_progress=restart_once, timeout=60)
    assert (job.state, job.attempts) == (JobState.JOB_STATE_COMPLETED, 2)


def test_watch_that_never_reached_a_server_fails(tmp_path):
    with serve(tmp_path) as (address, _):
        pass
    with dockroute.Client(address) as client, pytest.raises(dockroute.Error) as caught:
        client.watch_job("any", timeout=20)
    assert caught.value.code == grpc.StatusCode.UNAVAILABLE
