//! What the tree needs of a metric.

use super::batch::{Coordinates, Entry};
use crate::metric::Metric;

/// A metric whose centers are points of space, and whose objects have envelopes there.
pub(crate) trait Embedded: Metric<Center: Coordinates> {
    fn envelope(&self, object: u32) -> Entry<impl Coordinates + Copy + Send>;

    /// Whether distances run straight through space. If not, they are no shorter than their chords,
    /// and the metric overrides the next six.
    const IS_FLAT: bool = true;

    /// A lower bound on the distance between places that are at least `chord` apart in space.
    #[inline(always)]
    fn at_least(chord: f64) -> f64 {
        chord
    }

    /// An upper bound on that between places that are at most so far apart.
    #[inline(always)]
    fn at_most(chord: f64) -> f64 {
        chord
    }

    /// The longest chord between places within `distance`.
    #[inline(always)]
    fn span(distance: f64) -> f64 {
        distance
    }

    /// Places that are no farther apart in space are within `distance`.
    #[inline(always)]
    fn sure_span(distance: f64) -> f64 {
        distance
    }

    /// The longest chord from where a point has [landed](Self::landed), `offset` away, to a place within `radius` of the
    /// point.
    #[inline(always)]
    fn chord_from_landed(radius: f64, offset: f64) -> f64 {
        radius + offset
    }

    /// A place that is, to within 1%, the nearest to a point of space.
    #[inline(always)]
    fn landed(point: Self::Center) -> Self::Center {
        point
    }

    /// The point with these coordinates.
    fn point(coordinates: &impl Coordinates) -> Self::Center;
}
