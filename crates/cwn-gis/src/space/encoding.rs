//! How a file writes places and edges on Earth.

use cwn_geom::{Chain, Point, Segment};

use super::ellipsoid::EQUATORIAL_RADIUS;

/// A longer edge is cut into pieces along its straight line in the file's coordinates.
const LONGEST_EDGE_DEGREES: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Degrees,
    WebMercator,
}

impl Encoding {
    /// The file's units in a degree of longitude.
    pub(super) fn degree(self) -> f64 {
        match self {
            Self::Degrees => 1.0,
            Self::WebMercator => EQUATORIAL_RADIUS.to_radians(),
        }
    }

    pub(super) fn decode(self, point: Point) -> Point {
        let latitude = match self {
            Self::Degrees => point.y.clamp(-90.0, 90.0),
            Self::WebMercator => (point.y / EQUATORIAL_RADIUS).sinh().atan().to_degrees(),
        };
        Point::new(point.x / self.degree(), latitude)
    }

    pub(super) fn encode(self, lonlat: Point) -> Point {
        let y = match self {
            Self::Degrees => lonlat.y,
            Self::WebMercator => lonlat.y.to_radians().tan().asinh() * EQUATORIAL_RADIUS,
        };
        Point::new(lonlat.x * self.degree(), y)
    }

    /// The vector along an edge. One that spans over half the globe goes the short way, across the
    /// date line, unless it runs from edge to edge of the world.
    pub(super) fn along(self, edge: Segment) -> Point {
        let (mut along, degree) = (edge.end - edge.start, self.degree());
        if (180.0 * degree..359.999 * degree).contains(&along.x.abs().next_down()) {
            along.x -= (360.0 * degree).copysign(along.x);
        }
        along
    }

    /// The longitudes and latitudes of a chain, with its long edges cut.
    pub(super) fn densified(self, chain: Chain<'_>) -> impl Iterator<Item = Point> {
        let after_start = move |edge: Segment| {
            let along = self.along(edge);
            let degrees = along.x.abs().max(along.y.abs()) / self.degree();
            let pieces = (degrees / LONGEST_EDGE_DEGREES).ceil() as u32;
            let share = move |at: u32| f64::from(at) / f64::from(pieces);
            (1..pieces).map(move |at| edge.start + along * share(at)).chain([edge.end])
        };
        let onward = chain.edges().take(chain.vertices().len() - 1).flat_map(after_start);
        std::iter::once(chain.vertices()[0]).chain(onward).map(move |at| self.decode(at))
    }
}
