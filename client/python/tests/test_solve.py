import io
import json
import pickle
import zipfile
from datetime import timedelta

import grpc
import pytest
from google.protobuf import json_format
from serving import BAKERY, REGIONAL, command

import dockroute
from dockroute import Status, StopReason


def test_same_plan_as_the_command(client):
    flags = ["--seed", "7", "--iterations", "20000", "--chains", "2", "--format", "json"]
    expected = json_format.ParseDict(json.loads(command("solve", REGIONAL, *flags)), dockroute.Result())
    result = client.solve(REGIONAL, seed=7, iterations=20_000, chains=2)
    assert result.status == Status.STATUS_FEASIBLE
    assert result.plan == expected.plan


def test_callback_sees_the_cost_fall(client):
    reports = []
    result = client.solve(BAKERY, time_limit=timedelta(seconds=1), on_progress=reports.append)
    costs = [report.best_cost for report in reports if report.HasField("plan")]
    assert costs == sorted(costs, reverse=True)
    assert result.plan.total_cost <= costs[-1] + 1e-6
    assert result.stop_reason == StopReason.STOP_REASON_TIME_LIMIT


def test_late_reader_gets_one_report_with_the_latest_plan(client):
    search = client.search(BAKERY, time_limit=1, progress_interval=0.01)
    result = search.result()
    (report,) = search
    assert report.plan.total_cost == pytest.approx(report.best_cost)
    assert search.result() == result


def test_engine_and_its_parameters(client):
    result = client.solve(BAKERY, engine="paper", paper={"max_inner_loop": 50, "limit": 2}, seed=None)
    assert result.stop_reason == StopReason.STOP_REASON_COMPLETED
    assert result.iterations % 50 == 0


def test_evaluate_and_start_take_a_plan_or_a_dict(client):
    plan = client.solve(BAKERY, iterations=5000).plan
    as_dict = json_format.MessageToDict(plan)
    assert client.evaluate(BAKERY, plan).plan.total_cost == pytest.approx(plan.total_cost)
    assert client.solve(BAKERY, start=as_dict, iterations=1).plan.total_cost <= plan.total_cost + 1e-6
    as_dict["routes"].pop()
    assert not client.evaluate(BAKERY, as_dict).feasible


def test_impossible_day_is_no_error(client, bakery):
    assert not client.validate(bakery).violations
    bakery["shipments"][0]["quantity"] = 1000
    assert client.validate(bakery).violations
    assert client.solve(bakery, iterations=100).status == Status.STATUS_INFEASIBLE


def test_compare(client):
    both = client.compare(BAKERY, iterations=10_000)
    assert both.HasField("saving")
    assert both.saving == pytest.approx(both.exclusive.plan.total_cost - both.mixed.plan.total_cost)


def test_export_result(client):
    result = client.solve(BAKERY, iterations=5000)
    workbook = zipfile.ZipFile(io.BytesIO(client.export_result(BAKERY, result, "xlsx")))
    assert b"Load list" in workbook.read("xl/workbook.xml")
    assert b"<h2>Route 1" in client.export_result(BAKERY, result, "html")


def test_field_violations(client):
    day = client.parse(BAKERY)
    day.shipments[2].origin = "S9"
    day.shipments[3].quantity = -1
    with pytest.raises(dockroute.InputError, match='no origin has the id "S9"') as caught:
        client.solve(day)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert [v.field for v in error.field_violations] == ["shipments[2].origin", "shipments[3].quantity"]
        assert error.code == grpc.StatusCode.INVALID_ARGUMENT


def test_long_list_of_violations_fits_the_trailers(client):
    day = client.parse(BAKERY)
    for i in range(500):
        day.shipments.add(origin=f"S{i}", destination="quay-hotel", quantity=1)
    with pytest.raises(dockroute.InputError, match=r"and \d+ more problems$"):
        client.validate(day)


@pytest.mark.parametrize(
    ("name", "value"),
    [("engine", "fast"), ("seed", -1), ("time_limit", "5s"), ("locked_doors", "L1"), ("start", {"x": 1})],
)
def test_bad_option_is_named(client, name, value):
    with pytest.raises(dockroute.InputError) as caught:
        client.solve(BAKERY, **{name: value})
    assert caught.value.field_violations[0].field == f"options.{name}"


def test_unknown_option(client):
    with pytest.raises(TypeError, match="no option called 'timelimit'"):
        client.solve(BAKERY, timelimit=1)
