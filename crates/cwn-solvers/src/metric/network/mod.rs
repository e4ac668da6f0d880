//! Distances along the edges of a graph, or from a table of costs.

mod allowed;
mod arrangement;
mod ball;
mod block;
mod chains;
mod field;
mod graph;
mod index;
mod intervals;
mod lanes;
mod loads;
mod members;
mod metric;
mod paths;
mod reaches;
mod reaching;
mod routes;
mod scan;

pub use graph::Place;
pub(crate) use paths::Paths;
pub use routes::{Routes, Stretch};
