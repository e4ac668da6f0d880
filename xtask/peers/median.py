"""Solves the p-median of a file of TSPLIB on its own points, by FasterPAM or by spopt on HiGHS, on one thread.

The arguments are the peer, the file, k, and spopt's time limit. Prints the total and the seconds as a list. Those
include the table of distances, and not the reading.
"""

import sys
import time
from pathlib import Path

import kmedoids
import numpy
import pulp
from scipy.spatial.distance import cdist
from spopt.locate import PMedian

peer, file, k, limit = sys.argv[1:]
rows = (line.split() for line in Path(file).read_text().split("NODE_COORD_SECTION")[1].splitlines())
points = numpy.array([row[1:] for row in rows if len(row) == 3], dtype=float)
start = time.perf_counter()
distances = cdist(points, points)
if peer == "fasterpam":
    chosen = list(kmedoids.fasterpam(distances, int(k), random_state=0, n_cpu=1).medoids)
else:
    model = PMedian.from_cost_matrix(distances, numpy.ones(len(points)), p_facilities=int(k))
    model.problem.solve(pulp.HiGHS(msg=False, timeLimit=float(limit), threads=1, gapRel=1e-6))
    chosen = [at for at, is_open in enumerate(model.fac_vars) if is_open.value() > 0.5]
seconds = time.perf_counter() - start
# At its limit, spopt may have no centers yet.
print([float(distances[:, chosen].min(axis=1, initial=distances.max()).sum()), seconds])
