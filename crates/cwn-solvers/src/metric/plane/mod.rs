//! The Euclidean plane as a metric.

mod metric;

pub(crate) use metric::{Plane, rounding};
