//! Distances along the edges of a graph, or from a table of costs.

mod allowed;
mod along;
mod arrangement;
mod ball;
mod block;
mod chains;
mod field;
mod gains;
mod graph;
mod index;
mod intervals;
mod lanes;
mod loads;
mod members;
mod metric;
mod paths;
mod ranges;
mod reaches;
mod reaching;
mod routes;
mod scan;

pub use graph::Place;
pub(crate) use paths::Paths;
pub use routes::{Routes, Stretch};
