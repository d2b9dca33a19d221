"""Solves one of spopt's models with HiGHS.

Reads a CSV of longitude, latitude and weight, and prints one line of JSON. The time
covers the model and the solve, but not starting Python or the distances.
"""

import argparse
import json
import time

import numpy as np
import pulp
from mip import Vector, ground_distances
from spopt import locate


def build(args: argparse.Namespace, trips: Vector, weights: Vector, solver: pulp.LpSolver) -> locate.base.LocateSolver:
    # A block with no people need not be served, though it may hold a site.
    peopled = weights > 0
    served, demand = trips[peopled], weights[peopled]
    match args.model:
        case "median":
            return locate.PMedian.from_cost_matrix(served, demand, args.p)
        case "cover":
            return locate.MCLP.from_cost_matrix(served, demand, args.radius, args.p)
        case "cover-all":
            return locate.LSCP.from_cost_matrix(served, args.radius)
        case "backup":
            return locate.LSCPB.from_cost_matrix(served, args.radius, solver)
        case "center":
            return locate.PCenter.from_cost_matrix(served, args.p)
    return locate.PDispersion.from_cost_matrix(trips, args.p)


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("points")
    parser.add_argument("--model")
    parser.add_argument("-p", type=int)
    parser.add_argument("--radius", type=float)
    parser.add_argument("--limit", type=float)
    args = parser.parse_args()
    table = np.loadtxt(args.points, delimiter=",", skiprows=1)
    trips = ground_distances(table[:, :2])
    solver = pulp.HiGHS(msg=False, timeLimit=args.limit, gapRel=0)
    started = time.perf_counter()
    problem = build(args, trips, table[:, 2], solver).problem
    problem.solve(solver)
    seconds = time.perf_counter() - started
    proven = problem.sol_status == pulp.LpSolutionOptimal
    objective = pulp.value(problem.objective) if proven else 0
    print(json.dumps({"status": "optimal" if proven else "time-limit", "objective": objective, "seconds": seconds}))


if __name__ == "__main__":
    main()
