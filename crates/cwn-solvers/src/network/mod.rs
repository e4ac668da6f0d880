//! The exact questions, where distances run along the edges of a graph or come from a table of costs.
//!
//! ```
//! use cwn_solvers::Options;
//! use cwn_solvers::network::{Network, Place};
//!
//! let streets = [(0, 1, 100.0), (1, 2, 60.0)];
//! let houses = [Place::new(0, 0.0).with_access(20.0), Place::new(1, 1.0)];
//! let solution = Network::new(streets, houses)?.solve(1, &Options::new())?;
//! assert_eq!((solution.radius, solution.centers[0]), (90.0, Place::new(0, 0.7)));
//! # Ok::<(), cwn_solvers::Error>(())
//! ```

mod arrangement;
mod ball;
mod field;
mod graph;
mod index;
mod loads;
mod metric;
mod paths;
mod questions;
mod scan;

pub use graph::Place;
pub use questions::Network;
