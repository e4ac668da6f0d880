//! Covers *whole* objects: every point of each must lie within the radius of some center, and centers
//! may share an object.
//!
//! ```
//! use cwn_solvers::whole::Area;
//! use cwn_solvers::{Objects, Options, Shape};
//!
//! let road = Objects::from_shapes([Shape::segment((0, 0), (60, 80))])?;
//! let whole = Area::in_plane(&road).solve(5, &Options::new())?;
//! assert!(whole.answer.is_optimal() && (whole.answer.radius - 10.0).abs() < 1e-5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod centers;
mod fewest_centers;
mod outline;
mod questions;
mod region;
mod sample;
mod size;
mod smallest_radius;

pub use questions::{Area, Farthest, Whole};
