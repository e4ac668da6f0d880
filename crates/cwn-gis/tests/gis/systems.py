"""Prints a line of JSON for each system that GDAL knows: its spellings, and by PROJ a place in it and on WGS84.

With a number as its argument, it takes only one in so many.
"""

import json
import math
import sys

from osgeo import gdal, osr

gdal.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def system_of(code):
    system = osr.SpatialReference()
    system.SetFromUserInput(code)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def line_of(info):
    code = f"{info.auth_name}:{info.code}"
    system = system_of(code)
    width = (info.east_lon_degree - info.west_lon_degree) % 360
    longitude = (info.west_lon_degree + 0.45 * width + 180) % 360 - 180
    lonlat = [longitude, 0.55 * info.south_lat_degree + 0.45 * info.north_lat_degree]
    place = osr.CoordinateTransformation(WGS84, system).TransformPoint(*lonlat)[:2]
    spellings = [code, system.ExportToWkt(["FORMAT=WKT1_ESRI"]), system.ExportToPROJJSON()]
    bare = system_of(f"+proj=longlat +a={system.GetSemiMajor()} +b={system.GetSemiMinor()} +type=crs")
    unshifted = osr.CoordinateTransformation(system, bare).TransformPoint(*place)[:2]
    # A modern datum needs no shift.
    is_shifted = math.dist(unshifted, lonlat) > 1e-5 or system.GetSemiMajor() == WGS84.GetSemiMajor()
    described = {"spellings": spellings, "place": place, "lonlat": lonlat, "is_shifted": is_shifted}
    return json.dumps(described, allow_nan=False)


WGS84 = system_of("EPSG:4326")
KINDS = (osr.OSR_CRS_TYPE_GEOGRAPHIC_2D, osr.OSR_CRS_TYPE_PROJECTED)
known = [
    info
    for authority in ("EPSG", "ESRI")
    for info in osr.GetCRSInfoListFromDatabase(authority)
    if info.type in KINDS and info.bbox_valid and not info.deprecated
]
for info in known[:: int(sys.argv[1])]:
    try:
        print(line_of(info))
    except (RuntimeError, ValueError):
        continue  # PROJ cannot compute it, or Esri has no spelling for it.
