//! Why a reader gives up.

/// Collections, and elements of KML, may hold one another this deep.
pub(crate) const MAX_NESTING: usize = 64;

/// Why a file cannot be read: the place, the cause and the cure.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ReadError(pub(super) String);

impl ReadError {
    pub(super) fn at_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self(format!("line {line}: {cause}"))
    }

    pub(super) fn at_record(number: usize, cause: impl std::fmt::Display) -> Self {
        Self(format!("record {number}: {cause}"))
    }

    pub(super) fn damaged(cause: impl std::fmt::Display) -> Self {
        Self(format!("{cause}; the file is damaged or cut short, so export it again"))
    }

    #[cfg(not(all(feature = "flatgeobuf", feature = "geopackage")))]
    pub(super) fn needs_feature(feature: &str) -> Self {
        Self(format!("this build does not read its format; turn on cwn-gis's feature {feature}"))
    }

    pub(super) fn other_format(what: &str, source: &str) -> Self {
        Self(format!(
            "{what}. It reads GeoJSON, Shapefile, GeoPackage, FlatGeobuf, KML, CSV, WKT and TSPLIB; \
             convert others with: ogr2ogr objects.gpkg {source}"
        ))
    }
}
