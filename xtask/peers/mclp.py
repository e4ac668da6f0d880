"""Runs spopt's MCLP, with HiGHS, on a table of longitude, latitude and population.

The arguments are the table, k, the radius in metres, the time limit, and the table to write the chosen sites to.
Prints the seconds taken to build and solve the model.
"""

import sys
import time

import numpy
import pandas
import pulp
import pyproj
from spopt.locate import MCLP

file, k, radius, limit, chosen_table = sys.argv[1:]
table = pandas.read_csv(file)
places = table[[next(it for it in table if it.lower().startswith(axis)) for axis in ("lon", "lat")]].to_numpy()
(lon, other_lon), (lat, other_lat) = (numpy.meshgrid(axis, axis) for axis in places.T)
metres = pyproj.Geod(ellps="WGS84").inv(lon, lat, other_lon, other_lat)[2]
start = time.perf_counter()
model = MCLP.from_cost_matrix(metres, table["population"].to_numpy(), float(radius), p_facilities=int(k))
model.problem.solve(pulp.HiGHS(msg=False, timeLimit=float(limit)))
print(time.perf_counter() - start)
chosen = [at for at, is_open in enumerate(model.fac_vars) if is_open.value() > 0.5]
numpy.savetxt(chosen_table, places[chosen], delimiter=",", header="lon,lat", comments="")
