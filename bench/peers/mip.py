"""Solves the textbook p-median or maximal covering model with HiGHS or CBC.

Reads a CSV of x, y and weight, and prints one line of JSON. The time covers the
distances, the model and the solve, but not starting Python or reading the file.
"""

import argparse
import json
import time
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse, spatial

Vector = NDArray[np.float64]


class Model(NamedTuple):
    """Minimise cost·v with low <= rows·v <= high. The first `sites` variables are binary."""

    cost: Vector
    rows: sparse.csr_matrix
    low: Vector
    high: Vector
    sites: int


def ground_distances(lonlat: Vector) -> Vector:
    lon, lat = np.radians(lonlat).T
    e2 = (2 - 1 / 298.257223563) / 298.257223563
    normal = 6378137 / np.sqrt(1 - e2 * np.sin(lat) ** 2)
    flat = normal * np.cos(lat)
    space = np.c_[flat * np.cos(lon), flat * np.sin(lon), normal * (1 - e2) * np.sin(lat)]
    return 2 * 6371008.8 * np.arcsin(spatial.distance.cdist(space, space) / (2 * 6371008.8))


def median(distances: Vector, weights: Vector, p: int) -> Model:
    n = len(weights)
    each = sparse.identity(n)
    count, served = np.ones((1, n)), sparse.kron(each, np.ones((1, n)))
    needs_site = [-sparse.kron(np.ones((n, 1)), each), sparse.identity(n * n)]
    rows = sparse.bmat([[count, None], [None, served], needs_site], format="csr")
    low, high = np.r_[p, np.ones(n), np.full(n * n, -np.inf)], np.r_[p, np.ones(n), np.zeros(n * n)]
    return Model(np.r_[np.zeros(n), (weights[:, None] * distances).ravel()], rows, low, high, n)


def cover(points: Vector, weights: Vector, p: int, radius: float) -> Model:
    n = len(weights)
    near = spatial.cKDTree(points).query_ball_point(points, radius * (1 + 1e-10))
    starts = np.r_[0, np.cumsum([len(sites) for sites in near])]
    covers = sparse.csr_matrix((np.ones(starts[-1]), np.concatenate(near), starts), shape=(n, n))
    rows = sparse.bmat([[np.ones((1, n)), None], [covers, -sparse.identity(n)]], format="csr")
    return Model(np.r_[np.zeros(n), -weights], rows, np.r_[p, np.zeros(n)], np.r_[p, np.full(n, np.inf)], n)


def highs(model: Model, limit: float) -> tuple[bool, float, float]:
    result = optimize.milp(
        model.cost,
        constraints=optimize.LinearConstraint(model.rows, model.low, model.high),
        integrality=np.arange(len(model.cost)) < model.sites,
        bounds=optimize.Bounds(0, 1),
        options={"time_limit": limit, "mip_rel_gap": 0},
    )
    return result.status == 0, result.fun or 0, result.mip_dual_bound or 0


def cbc(model: Model, limit: float) -> tuple[bool, float, float]:
    import pulp

    kinds = [pulp.LpInteger] * model.sites + [pulp.LpContinuous] * (len(model.cost) - model.sites)
    variables = [pulp.LpVariable(f"v{k}", 0, 1, kind) for k, kind in enumerate(kinds)]
    program = pulp.LpProblem()
    program += pulp.LpAffineExpression(zip(variables, model.cost))
    for k, (low, high) in enumerate(zip(model.low, model.high)):
        span = slice(model.rows.indptr[k], model.rows.indptr[k + 1])
        row = pulp.LpAffineExpression(zip((variables[j] for j in model.rows.indices[span]), model.rows.data[span]))
        program += row == low if low == high else row <= high if np.isfinite(high) else row >= low
    program.solve(pulp.COIN_CMD(msg=False, timeLimit=limit, gapRel=0))
    proven, value = program.sol_status == pulp.LpSolutionOptimal, pulp.value(program.objective) or 0
    found = proven or program.sol_status == pulp.LpSolutionIntegerFeasible
    return proven, value if found else 0, value if proven else 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("solver", choices=["HiGHS", "CBC"])
    parser.add_argument("points")
    parser.add_argument("-p", type=int, required=True)
    parser.add_argument("--radius", type=float)
    parser.add_argument("--lonlat", action="store_true")
    parser.add_argument("--limit", type=float, required=True)
    args = parser.parse_args()
    table = np.loadtxt(args.points, delimiter=",", skiprows=1)
    points, weights = table[:, :2], table[:, 2]
    started = time.perf_counter()
    if args.radius is None:
        distances = ground_distances(points) if args.lonlat else spatial.distance.cdist(points, points)
        model = median(distances, weights, args.p)
    else:
        model = cover(points, weights, args.p, args.radius)
    proven, objective, bound = {"HiGHS": highs, "CBC": cbc}[args.solver](model, args.limit)
    seconds, status = time.perf_counter() - started, "optimal" if proven else "time-limit"
    bound = abs(bound) if np.isfinite(bound) else 0
    print(json.dumps({"status": status, "objective": abs(objective), "bound": bound, "seconds": seconds}))


if __name__ == "__main__":
    main()
