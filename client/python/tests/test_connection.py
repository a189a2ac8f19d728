import asyncio
import subprocess

import grpc
import pytest
from serving import BAKERY, serve

import dockroute

TOKEN = "a-token-that-only-this-test-knows"


def certificate(folder, name):
    cert, key = folder / f"{name}.crt", folder / f"{name}.key"
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1"
    names = ["-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run([*request.split(), *names, "-out", cert, "-keyout", key], check=True, capture_output=True)
    return cert, key


def solve_blocking(address, **how):
    with dockroute.Client(address, **how) as client:
        return client.solve(BAKERY, iterations=2000)


def solve_async(address, **how):
    async def solve():
        async with dockroute.AsyncClient(address, **how) as client:
            return await client.solve(BAKERY, iterations=2000)

    return asyncio.run(solve())


def solves(address, **how):
    results = [solve(address, **how) for solve in (solve_blocking, solve_async)]
    return all(result.status == dockroute.Status.STATUS_FEASIBLE for result in results)


def refusal(address, **how):
    with pytest.raises(dockroute.Error) as caught:
        solve_blocking(address, **how)
    with pytest.raises(dockroute.Error) as same:
        solve_async(address, **how)
    assert (same.value.code, same.value.reason) == (caught.value.code, caught.value.reason)
    return caught.value


def test_tls(tmp_path):
    cert, key = certificate(tmp_path, "server")
    with serve(tmp_path / "data", "--tls-cert", cert, "--tls-key", key) as (address, _):
        assert solves(address, tls=grpc.ssl_channel_credentials(cert.read_bytes()))
        assert refusal(address, tls=True).code == grpc.StatusCode.UNAVAILABLE
        assert refusal(address).code == grpc.StatusCode.UNAVAILABLE


def test_mutual_tls(tmp_path):
    cert, key = certificate(tmp_path, "server")
    own, own_key = certificate(tmp_path, "client")
    flags = ["--tls-cert", cert, "--tls-key", key, "--tls-client-ca", own]
    with serve(tmp_path / "data", *flags) as (address, _):
        mutual = grpc.ssl_channel_credentials(cert.read_bytes(), own_key.read_bytes(), own.read_bytes())
        assert solves(address, tls=mutual)
        one_way = grpc.ssl_channel_credentials(cert.read_bytes())
        assert refusal(address, tls=one_way).code == grpc.StatusCode.UNAVAILABLE


def test_token(tmp_path):
    (tmp_path / "token").write_text(TOKEN)
    with serve(tmp_path / "data", "--token-file", tmp_path / "token") as (address, _):
        assert solves(address, token=TOKEN + "\n")
        with dockroute.Client(address, token=TOKEN) as client:
            job = client.watch_job(client.create_job(BAKERY, iterations=1000).id)
            assert job.state == dockroute.JobState.JOB_STATE_COMPLETED
        assert refusal(address).reason == "NO_TOKEN"
        wrong = refusal(address, token="another")
        assert (wrong.code, wrong.reason) == (grpc.StatusCode.UNAUTHENTICATED, "WRONG_TOKEN")


def test_requests_may_be_compressed(address):
    gzip = [("grpc.default_compression_algorithm", grpc.Compression.Gzip)]
    with dockroute.Client(address, channel_options=gzip) as client:
        assert client.solve(BAKERY, iterations=1000).status == dockroute.Status.STATUS_FEASIBLE
        job = client.watch_job(client.create_job(BAKERY, iterations=1000).id)
        assert job.state == dockroute.JobState.JOB_STATE_COMPLETED


def test_messages_over_4_mib(client, address, bakery):
    ids = ["dock", *(destination["id"] for destination in bakery["destinations"])]
    ids += [f"unused-{i}" for i in range(760 - len(ids))]
    bakery["travel"]["distanceMatrix"] = {"ids": ids, "rows": [{"values": [1] * len(ids)}] * len(ids)}
    day = client.parse(bakery)
    assert day.ByteSize() > 4 << 20
    assert client.solve(day, iterations=2000).status == dockroute.Status.STATUS_FEASIBLE

    usual = [("grpc.max_receive_message_length", 4 << 20)]
    with dockroute.Client(address, channel_options=usual) as small, pytest.raises(dockroute.Error) as caught:
        small.parse(bakery)
    assert caught.value.code == grpc.StatusCode.RESOURCE_EXHAUSTED
