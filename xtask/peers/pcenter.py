"""Runs spopt's PCenter, with HiGHS, on the centroids of a GeoJSON file.

The arguments are the file, k, and the tables to write all centroids and the chosen ones to. Prints the
seconds taken to build and solve the model.
"""

import json
import sys
import time

import numpy
import pulp
import pyproj
import shapely.geometry
from spopt.locate import PCenter

file, k, all_table, chosen_table = sys.argv[1:]
with open(file, encoding="utf-8") as text:
    shapes = [shapely.geometry.shape(it["geometry"]) for it in json.load(text)["features"]]
places = numpy.array([it.centroid.coords[0] for it in shapes])
(lon, other_lon), (lat, other_lat) = (numpy.meshgrid(axis, axis) for axis in places.T)
metres = pyproj.Geod(ellps="WGS84").inv(lon, lat, other_lon, other_lat)[2]
start = time.perf_counter()
model = PCenter.from_cost_matrix(metres, p_facilities=int(k)).solve(pulp.HiGHS(msg=False))
print(time.perf_counter() - start)
chosen = [at for at, is_open in enumerate(model.fac_vars) if is_open.value() > 0.5]
for table, rows in [(all_table, places), (chosen_table, places[chosen])]:
    numpy.savetxt(table, rows, delimiter=",", header="lon,lat", comments="")
