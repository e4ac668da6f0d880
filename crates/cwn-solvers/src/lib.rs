//! Place k centers so that every object is as near as possible to one, and prove it.
//!
//! An object is reached when a center's circle touches it. [`solve`] finds the smallest radius for
//! k centers, [`cover`] the fewest centers for a radius, and [`decide`] answers yes or no for both
//! given. [`sweep`] solves for a range of k. [`Options`] can confine the centers to sites, lines or
//! areas, and name some that exist already. Every answer is a bracket: its radius is measured against every object, and its lower
//! bound is proven. [`paper`] holds the algorithms of *Clustering with Neighborhoods*, and
//! [`solve_balls`] and [`cover_balls`] go beyond the plane.
//!
//! ```
//! use cwn_solvers::{Objects, Options, Shape, cover, solve};
//!
//! let objects = Objects::from_shapes([
//!     Shape::polygon([(0, 0), (10, 0), (10, 10), (0, 10)]),
//!     Shape::disk((20, 5), 4),
//!     Shape::polyline([(100, 0), (100, 50), (130, 50)]),
//! ])?;
//!
//! let solution = solve(&objects, 2, &Options::new())?;
//! assert!(solution.is_optimal());
//! assert!((solution.radius - 3.0).abs() < 1e-9);
//!
//! assert_eq!(cover(&objects, 2.5, &Options::new())?.centers.len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod budget;
mod engine;
mod error;
pub mod hardness;
mod options;
pub mod paper;
mod plane;
mod point_index;
pub mod set_cover;
mod space;

pub use answer::{Cover, Decision, OPTIMAL_GAP, Solution, Stop};
pub use cwn_geom::{Balls, Objects, Point, Shape};
pub use engine::{cover, decide, solve, sweep};
pub use error::Error;
pub use options::{Options, Progress};
pub use space::{cover_balls, solve_balls};
