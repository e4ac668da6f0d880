//! The Euclidean plane as a metric, and the way into a search there.

mod lattice;
mod metric;
mod run;

pub(crate) use metric::{Plane, rounding};
pub(crate) use run::{run, run_sited, within};
