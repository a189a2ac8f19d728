from dataclasses import replace

import pytest

from bench import peers, routing, table
from bench.cases import Case
from bench.routing import BadPlan

# Two customers to the east and two to the north; a truck takes two.
CROSS = """NAME : cross
TYPE : CVRP
DIMENSION : 5
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 2
NODE_COORD_SECTION
1 0 0
2 10 0
3 20 0
4 0 10
5 0 20
DEMAND_SECTION
1 0
2 1
3 1
4 1
5 1
DEPOT_SECTION
1
-1
EOF
"""
WINDOWS = "TIME_WINDOW_SECTION\n1 0 100\n2 25 40\n3 0 20\n4 0 100\n5 0 100\nDEPOT_SECTION"


def load(tmp_path, text):
    path = tmp_path / "cross.vrp"
    path.write_text(text)
    return routing.load(Case("cross", path, 80))


@pytest.fixture
def timed(tmp_path):
    return load(tmp_path, CROSS.replace("DEPOT_SECTION", WINDOWS).replace("CAPACITY", "SERVICE_TIME : 1\nCAPACITY"))


@pytest.mark.parametrize("peer", [peers.solve_pyvrp, peers.solve_hgs, peers.solve_ortools])
def test_peers_find_the_optimum(tmp_path, peer):
    problem = load(tmp_path, CROSS)
    assert problem.cost(peer(problem, 0.2, 1)) == 80


@pytest.mark.parametrize("peer", [peers.solve_pyvrp, peers.solve_ortools])
def test_peers_keep_windows(timed, peer):
    assert [2, 1] in peer(timed, 0.2, 1)


@pytest.mark.parametrize(
    ("routes", "why"),
    [([[2, 1], [3]], "visited once"), ([[2, 1, 3], [4]], "overloaded"), ([[1, 2], [3, 4]], "node 2 is reached late")],
)
def test_the_check_refuses_bad_routes(timed, routes, why):
    with pytest.raises(BadPlan, match=why):
        timed.cost(routes)


def test_the_table_counts_failures():
    run = table.Run("set", "solver", "case", 1, reference=200)
    runs = [replace(run, cost=202), replace(run, cost=206), replace(run, failure="none")]
    assert list(table.rows(runs, 5)) == ["| set | 5 s | solver | 3 | +2.00% | +3.00% | no valid plan in 1 |"]


def test_the_table_counts_late_runs_and_optima():
    run = table.Run("set", "solver", "case", 1, reference=200)
    runs = [replace(run, cost=200.0004), replace(run, cost=204), replace(run, failure="late", late=True)]
    (row,) = table.rows(runs, 0.2, proved=True)
    assert row == "| set | 0.2 s | solver | 3 | +1.00% | +2.00% | late in 1; optimal in 1 |"
