"""Solves an exported cover with HiGHS on one thread.

The arguments are the file, a time limit, and optionally a number of columns to decide. Prints a lower
bound, the size of a cover (0 if none was found), and the seconds taken.
"""
import math
import sys
import time

import highspy

file, seconds, *limit = sys.argv[1:]
highs = highspy.Highs()
for name, value in [("output_flag", False), ("threads", 1), ("time_limit", float(seconds))]:
    highs.setOptionValue(name, value)
highs.readModel(file)
if limit:
    # It need not look at anything above the limit, nor find the optimum.
    highs.setOptionValue("objective_bound", int(limit[0]) + 0.5)
start = time.perf_counter()
highs.run()
taken = time.perf_counter() - start
info, status = highs.getInfo(), highspy.HighsModelStatus
size = round(info.objective_function_value) if info.primal_solution_status == 2 else 0
if limit and highs.getModelStatus() in (status.kInfeasible, status.kObjectiveBound):
    bound = int(limit[0]) + 1
else:
    bound = math.ceil(max(info.mip_dual_bound, 0) - 1e-6)
    bound = min(bound, int(limit[0]) + 1) if limit else bound
print(bound, size, taken)
