//! The Euclidean plane as a metric.

mod lattice;
mod metric;

pub(crate) use metric::{Plane, rounding};
