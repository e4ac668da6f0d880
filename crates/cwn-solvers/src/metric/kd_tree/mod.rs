//! A k-d tree of balls in any dimension, and with it the [`Scan`](crate::metric::Scan) and the
//! [`CenterIndex`](crate::metric::CenterIndex) of every metric whose objects have an envelope in space.
//!
//! An object is kept as its *envelope*: a middle and two radii. At distance d from the middle, the
//! object is at least d − outer away, and at most d − inner or else zero. Most comparisons need no more.

mod batch;
mod cells;
mod clusters;
mod embedded;
mod gaps;
mod groups;
mod loads;
mod members;
mod nearest;
mod peaks;
mod ranges;
mod scan;
mod tree;
mod undercovered;
mod weber;

pub(crate) use batch::{Coordinates, Entry};
#[cfg(feature = "ellipsoid")]
pub(crate) use cells::Cell;
pub(crate) use cells::{Cuboid, Divisible};
pub(crate) use embedded::Embedded;
pub(crate) use groups::cell_of;
pub(crate) use members::Members;
pub(crate) use tree::KdTree;
