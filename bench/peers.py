"""Other routing solvers, on one thread with their default settings. Building their models is not timed."""

from typing import Any

import hygese
import numpy as np
import pyvrp
from ortools.constraint_solver import pywrapcp, routing_enums_pb2
from pyvrp.stop import MaxRuntime

from .routing import BadPlan, Routes, Routing


def solve_pyvrp(problem: Routing, seconds: float, seed: int) -> Routes:
    size = len(problem.demands)
    timed = problem.windows is not None
    windows = problem.windows if problem.windows is not None else np.tile([0, np.iinfo(np.int64).max], (size, 1))
    service = problem.service if problem.service is not None else np.zeros(size, dtype=np.int64)
    opens, closes = (int(t) for t in windows[0])
    distances: Any = problem.distances  # PyVRP's stubs give arrays a shape that numpy's own do not
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in problem.points],
        clients=[
            pyvrp.Client(
                n,
                delivery=[int(problem.demands[n])],
                service_duration=int(service[n]),
                tw_early=int(windows[n, 0]),
                tw_late=int(windows[n, 1]),
            )
            for n in range(1, size)
        ],
        depots=[pyvrp.Depot(0, opens, closes)],
        vehicle_types=[pyvrp.VehicleType(problem.vehicles, [problem.capacity], tw_early=opens, tw_late=closes)],
        distance_matrices=[distances],
        duration_matrices=[distances * timed],
    )
    best = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False).best
    return [[stop.idx + 1 for stop in route if stop.is_client()] for route in best.routes()]


def solve_hgs(problem: Routing, seconds: float, seed: int) -> Routes:
    parameters = hygese.AlgorithmParameters(timeLimit=seconds, seed=seed)
    data = {
        "x_coordinates": problem.points[:, 0],
        "y_coordinates": problem.points[:, 1],
        "distance_matrix": problem.distances / problem.scale,
        "demands": problem.demands,
        "vehicle_capacity": problem.capacity,
    }
    return [list(route) for route in hygese.Solver(parameters, verbose=False).solve_cvrp(data).routes]


def solve_ortools(problem: Routing, seconds: float, seed: int) -> Routes:
    """Guided local search, which OR-Tools recommends for routing. It takes no seed."""
    del seed
    vehicles = problem.vehicles
    if problem.windows is None:  # idle vehicles slow it down
        vehicles = min(vehicles, int(1.3 * problem.demands.sum() / problem.capacity) + 3)
    manager = pywrapcp.RoutingIndexManager(len(problem.demands), vehicles, 0)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(problem.distances.tolist()))
    model.AddVectorDimension(problem.demands.tolist(), problem.capacity, True, "load")
    if problem.windows is not None and problem.service is not None:
        closes = int(problem.windows[0, 1])
        transit = model.RegisterTransitMatrix((problem.distances + problem.service[:, None]).tolist())
        model.AddDimension(transit, closes, closes, False, "time")
        for n, (earliest, latest) in enumerate(problem.windows.tolist()[1:], 1):
            model.GetDimensionOrDie("time").CumulVar(manager.NodeToIndex(n)).SetRange(earliest, latest)
    search = pywrapcp.DefaultRoutingSearchParameters()
    search.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    search.time_limit.FromMilliseconds(int(1000 * seconds))
    solution = model.SolveWithParameters(search)
    if solution is None:
        raise BadPlan("no solution in time")
    routes: Routes = []
    for vehicle in range(vehicles):
        routes.append([])
        index = model.Start(vehicle)
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            routes[-1].append(manager.IndexToNode(index))
    return [route for route in routes if route]
