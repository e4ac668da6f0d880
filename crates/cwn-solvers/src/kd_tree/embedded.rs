//! What the tree needs of a metric.

use super::batch::{Coordinates, Entry};
use crate::metric::Metric;

/// A metric whose centers are points of space, and whose objects have envelopes there.
pub(crate) trait Embedded: Metric<Center: Coordinates> {
    fn envelope(&self, object: u32) -> Entry<impl Coordinates + Copy + Send>;

    /// The point with these coordinates.
    fn point(coordinates: &impl Coordinates) -> Self::Center;
}
