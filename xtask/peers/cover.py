"""Solves an exported cover with HiGHS, SCIP or CP-SAT, on one thread.

The arguments are the solver, the file, a time limit, and optionally a number of columns to decide. Prints a
lower bound, the size of a cover (0 if none was found), and the seconds that the solving took.
"""

import math
import re
import sys
import time
from pathlib import Path

# A bound, which is infinite if nothing is within the limit, the size of a cover, and the seconds.
Outcome = tuple[float, float, float]


def highs(file: str, seconds: float, limit: int | None) -> Outcome:
    import highspy

    solver = highspy.Highs()
    for name, value in [("output_flag", False), ("threads", 1), ("time_limit", seconds)]:
        solver.setOptionValue(name, value)
    solver.readModel(file)
    if limit is not None:
        # It need not look at anything above the limit, nor find the optimum.
        solver.setOptionValue("objective_bound", limit + 0.5)
    start = time.perf_counter()
    solver.run()
    taken = time.perf_counter() - start
    info, status = solver.getInfo(), highspy.HighsModelStatus
    is_refuted = solver.getModelStatus() in (status.kInfeasible, status.kObjectiveBound)
    size = info.objective_function_value if info.primal_solution_status == 2 else 0
    return math.inf if is_refuted else info.mip_dual_bound, size, taken


def scip(file: str, seconds: float, limit: int | None) -> Outcome:
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(file)
    model.setParam("limits/time", seconds)
    if limit is not None:
        model.setObjlimit(limit + 0.5)
    start = time.perf_counter()
    model.optimize()
    taken = time.perf_counter() - start
    size = model.getSolObjVal(model.getBestSol()) if model.getNSols() else 0
    return math.inf if model.getStatus() == "infeasible" else model.getDualbound(), size, taken


def cpsat(file: str, seconds: float, limit: int | None) -> Outcome:
    from ortools.sat.python import cp_model

    constraints = Path(file).read_text().split("Subject To")[1].split(">= 1")[:-1]
    rows = [re.findall(r"\bx\d+", row) for row in constraints]
    model = cp_model.CpModel()
    columns = {name: model.new_bool_var(name) for name in sorted({name for row in rows for name in row})}
    for row in rows:
        model.add_bool_or([columns[name] for name in row])
    model.minimize(sum(columns.values()))
    if limit is not None:
        model.add(sum(columns.values()) <= limit)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = seconds
    # Otherwise clauses stay out of the LP, and one worker has no bound to speak of.
    solver.parameters.linearization_level = 2
    start = time.perf_counter()
    status = solver.solve(model)
    taken = time.perf_counter() - start
    size = solver.objective_value if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else 0
    return math.inf if status == cp_model.INFEASIBLE else solver.best_objective_bound, size, taken


def main() -> None:
    name, file, seconds, *rest = sys.argv[1:]
    limit = int(rest[0]) if rest else None
    solve = {"highs": highs, "scip": scip, "cpsat": cpsat}[name]
    bound, size, taken = solve(file, float(seconds), limit)
    bound = bound if limit is None else min(bound, limit + 1)
    print(math.ceil(max(bound, 0) - 1e-6), round(size), taken)


if __name__ == "__main__":
    main()
