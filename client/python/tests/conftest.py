import json

import pytest
from serving import BAKERY, serve

import dockroute


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    with serve(tmp_path_factory.mktemp("data")) as (address, _):
        yield address


@pytest.fixture
def client(address):
    with dockroute.Client(address) as client:
        yield client


@pytest.fixture
def bakery():
    return json.loads(BAKERY.read_text())
