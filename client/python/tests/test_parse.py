import math
import shutil
from datetime import datetime, time, timedelta
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from serving import BAKERY, EXAMPLES, REGIONAL

import dockroute

SOLOMON = """TINY

VEHICLE
NUMBER CAPACITY
2 50

CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
0 0 0 0 0 1000 0
1 3 4 10 0 500 5
2 6 8 20 0 500 5
"""


def tables(settings=(), **changes):
    return {
        "doors": [{"id": "L1", "side": "left", "slot": 1}, {"id": "R1", "side": "right", "slot": 1}],
        "destinations": [{"id": "a", "x": 1, "y": 2}],
        "shipments": [{"origin": "farm", "destination": "a", "quantity": 1}],
        "settings": {"dock x": 0, "dock y": 0, "width": 3, "spacing": 1, "speed": 40, **dict(settings)},
        **changes,
    }


@pytest.mark.parametrize("name", ["regional.xlsx", "regional"])
def test_spreadsheets(client, name):
    assert client.parse(str(EXAMPLES / name)) == client.parse(REGIONAL)


def test_solomon(client, tmp_path):
    (tmp_path / "tiny.txt").write_text(SOLOMON)
    assert [s.quantity for s in client.parse(tmp_path / "tiny.txt").shipments] == [10, 20]


def test_warning_points_at_the_caller(client, tmp_path):
    folder = shutil.copytree(EXAMPLES / "regional", tmp_path / "day")
    (folder / "fleet.csv").write_text("id,capacity\nvan,\n")
    (folder / "~doors.csv").write_text("locked")
    for call in (client.parse, client.validate):
        with pytest.warns(dockroute.InputWarning, match="only an id") as caught:
            call(folder)
        assert [warning.filename for warning in caught] == [__file__]


def test_paths_without_a_day(client, tmp_path):
    with pytest.raises(FileNotFoundError):
        client.parse(tmp_path / "absent.json")
    with pytest.raises(dockroute.InputError, match=r"no \.csv file"):
        client.parse(tmp_path)


def test_dict(client, bakery):
    assert client.parse(bakery) == client.parse(BAKERY)
    size = len(bakery["destinations"]) + 1
    roads = np.ones((size, size))
    roads[1, 2] = math.inf
    bakery["travel"]["distance_matrix"] = {"rows": [{"values": row} for row in roads]}
    assert client.parse(bakery).travel.distance_matrix.rows[1].values[2] == math.inf


def test_misspelt_key(client, bakery):
    bakery["dock"]["doors"][1]["capacty"] = 3
    with pytest.raises(dockroute.InputError, match=r"dock\.doors\[1\].*capacity"):
        client.parse(bakery)


def test_data_frames(client):
    frames = {path.stem: pd.read_csv(path) for path in (EXAMPLES / "regional").iterdir()}
    settings = dict(frames.pop("settings").to_numpy())
    records = {name: frame.to_dict("records") for name, frame in frames.items()}
    assert client.parse_tables(**records, settings=settings) == client.parse(REGIONAL)
    with pytest.raises(TypeError, match="to_dict"):
        client.parse_tables(**frames)


@pytest.mark.parametrize("blank", [None, math.nan, np.float32("nan"), pd.NA, pd.NaT, "", Decimal("NaN")])
def test_blank_cell_is_the_default(client, blank):
    fleet = [{"id": "van", "capacity": blank, "fixed cost": 5}, {"id": "bus", "count": 2.0}]
    day = client.parse_tables(**tables(fleet=fleet))
    assert [(v.HasField("capacity"), v.count) for v in day.fleet] == [(False, 0), (False, 2)]


def test_a_row_with_only_an_id_warns(client):
    with pytest.warns(dockroute.InputWarning, match="fleet.csv, row 2 has only an id"):
        client.parse_tables(**tables(fleet=[{"id": "van", "capacity": None}, {"id": "bus", "count": 2}]))


@pytest.mark.parametrize("settings", [{}, {"Decimal mark": "comma"}, {"decimal_mark": "point"}])
def test_numbers_keep_their_value(client, settings):
    values = [1.234, 1.234e-7, 0.1 + 0.2, 1e22, Decimal("12.345"), np.int64(1234), "2,5"]
    shipments = [{"origin": "farm", "destination": "a", "quantity": value} for value in values]
    day = client.parse_tables(**tables(settings, shipments=shipments))
    assert [s.quantity for s in day.shipments] == [1.234, 1.234e-7, 0.1 + 0.2, 1e22, 12.345, 1234, 2.5]


def test_times(client):
    stop = {"id": "a", "x": -1.5, "y": 2, "earliest": time(8, 30), "latest": timedelta(hours=25)}
    stop["service time"] = pd.Timedelta(seconds=90)
    (read,) = client.parse_tables(**tables({"time unit": "minutes"}, destinations=[stop])).destinations
    assert (read.time_window.earliest, read.time_window.latest, read.service_time) == (510, 1500, 1.5)


def test_a_datetime_dates_the_day(client):
    stop = {"id": "a", "x": 1, "y": 2, "earliest": datetime(2031, 3, 14, 8, 30)}
    day = client.parse_tables(**tables({"time unit": "minutes"}, destinations=[stop]))
    assert (day.date, day.destinations[0].time_window.earliest) == ("2031-03-14", 510)


def test_problem_names_its_cell(client):
    stop = {"id": "a", "x": 1, "y": 2, "earliest": "soon"}
    with pytest.raises(dockroute.InputError, match=r"destinations\.csv.*row 2.*earliest"):
        client.parse_tables(**tables(destinations=[stop]))


def test_ids_stay_text(client):
    ids = ["007", "=A1", '="x"', "'=b", "'", "-1", "a\nb", 'a,"b";c', "Zoë 🚚", "nan", "1.234", 7.0, 8, 1.101]
    destinations = [{"id": name, "x": 1, "y": 2} for name in ids]
    shipments = [{"origin": "farm", "destination": name, "quantity": 1} for name in ids]
    day = client.parse_tables(**tables(destinations=destinations, shipments=shipments))
    assert [d.id for d in day.destinations] == [*ids[:-3], "7", "8", "1.101"]


def test_lists_and_matrices(client):
    origins = [{"id": "farm", "allowed doors": ["L1", "R1"]}]
    distances = {"a": {"dock": math.inf}, "dock": {"a": 1.234, "dock": 0}}
    day = client.parse_tables(**tables(origins=origins, distances=distances, fleet=[]))
    assert day.origins[0].allowed_doors == ["L1", "R1"]
    matrix = day.travel.distance_matrix
    assert matrix.ids == ["a", "dock"]
    assert [list(row.values) for row in matrix.rows] == [[0, math.inf], [1.234, 0]]
