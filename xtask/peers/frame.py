"""Times the installed package on a GeoDataFrame, by turns with the command on the same table of WKT.

The arguments are the program, the table and k. Making the GeoDataFrame is not timed.
"""

import json
import statistics
import subprocess
import sys
import time

import geopandas
import pandas

import cwn

RUNS = 7

program, file, k = sys.argv[1:]
table = pandas.read_csv(file)
frame = geopandas.GeoDataFrame(table, geometry=geopandas.GeoSeries.from_wkt(table.pop("wkt")))
times: list[tuple[float, float]] = []
for seed in range(RUNS):
    start = time.perf_counter()
    result = cwn.solve(frame, k=int(k), seed=seed)
    assert len(result.assignment) == len(frame) and len(result.centers) == int(k)
    middle = time.perf_counter()
    printed = subprocess.check_output([program, "solve", file, "-k", k, "--seed", str(seed), "--json"])
    times.append((middle - start, time.perf_counter() - middle))
    assert abs(json.loads(printed)["radius"] - result.radius) <= 1e-6 * result.radius, "the two disagree"
    print("Python {:.2f} s, the command {:.2f} s".format(*times[-1]))
ours, theirs = map(statistics.geometric_mean, zip(*times, strict=True))
print(
    f"\nIn geometric mean, Python takes {ours:.2f} s and the command {theirs:.2f} s: {ours / theirs:.2f} times as long."
)
