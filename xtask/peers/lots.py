"""The usual way to choose lots: SciPy's shortest paths between nearest vertices, then the integer program on HiGHS.

The arguments are the homes, the streets as GeoArrow lines with minutes, the lots, the table to write the chosen lots
to, k, the radius in minutes, and the solver's time limit. Prints how the solver ended.
"""

import sys

import highspy
import numpy
import pyarrow.parquet
from scipy import sparse, spatial

homes_file, streets_file, lots_file, chosen_file, k, radius, limit = sys.argv[1:]
homes, lots = (numpy.loadtxt(it, delimiter=",", skiprows=1) for it in (homes_file, lots_file))
streets = pyarrow.parquet.read_table(streets_file)
lines = streets["geometry"].combine_chunks()
scale = numpy.array([numpy.cos(numpy.radians(homes[:, 1].mean())), 1])
points = numpy.column_stack([lines.flatten().field(axis) for axis in "xy"]) * scale
vertices, numbers = numpy.unique(points, axis=0, return_inverse=True)

line_of = numpy.repeat(numpy.arange(len(lines)), lines.value_lengths())
starts = numpy.flatnonzero(line_of[:-1] == line_of[1:])
lengths = numpy.linalg.norm(points[starts + 1] - points[starts], axis=1)
paces = streets["minutes"].to_numpy() / numpy.bincount(line_of[starts], lengths)
ends = (numbers[starts], numbers[starts + 1])
graph = sparse.csr_matrix((lengths * paces[line_of[starts]], ends), shape=(len(vertices), len(vertices)))
tree = spatial.cKDTree(vertices)
at_homes, at_lots = (tree.query(it * scale)[1] for it in (homes, lots))
minutes = sparse.csgraph.dijkstra(graph, directed=False, indices=at_lots, limit=float(radius))
reaches = sparse.csr_matrix(minutes[:, at_homes].transpose() <= float(radius), dtype=float)

# A home counts only if an open lot reaches it, and k lots are open.
rows = sparse.bmat([[-reaches, sparse.identity(len(homes))], [numpy.ones((1, len(lots))), None]], format="csr")
count, columns = len(homes) + 1, len(lots) + len(homes)
solver = highspy.Highs()
for option, value in {"output_flag": False, "time_limit": float(limit), "mip_rel_gap": 0.0}.items():
    solver.setOptionValue(option, value)
solver.addVars(columns, numpy.zeros(columns), numpy.ones(columns))
solver.changeColsCost(len(homes), numpy.arange(len(lots), columns), -numpy.ones(len(homes)))
solver.changeColsIntegrality(len(lots), numpy.arange(len(lots)), numpy.full(len(lots), highspy.HighsVarType.kInteger))
upper = numpy.append(numpy.zeros(len(homes)), int(k))
solver.addRows(count, numpy.full(count, -numpy.inf), upper, rows.nnz, rows.indptr, rows.indices, rows.data)
solver.run()
is_open = numpy.array(solver.getSolution().col_value[: len(lots)]) > 0.5
numpy.savetxt(chosen_file, lots[is_open], delimiter=",", header="lon,lat", comments="")
print(solver.modelStatusToString(solver.getModelStatus()))
