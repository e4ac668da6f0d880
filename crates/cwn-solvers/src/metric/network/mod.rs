//! Distances along the edges of a graph, or from a table of costs.

mod arrangement;
mod ball;
mod field;
mod graph;
mod index;
mod loads;
mod metric;
mod paths;
mod routes;
mod scan;

pub use graph::Place;
pub(crate) use paths::Paths;
pub use routes::{Routes, Stretch};
