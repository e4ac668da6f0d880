#![doc = include_str!("../README.md")]

mod answer;
mod ball_questions;
mod balls;
mod budget;
mod core_set;
#[cfg(feature = "ellipsoid")]
pub mod earth;
#[cfg(feature = "ellipsoid")]
mod ellipsoid;
mod engine;
mod error;
mod gliding;
pub mod hardness;
mod hopping;
#[doc(hidden)]
pub mod independent;
mod kd_tree;
mod metric;
pub mod network;
mod options;
pub mod paper;
mod plane;
mod questions;
pub mod set_cover;
mod settling;
#[doc(hidden)]
pub mod stand_in;
mod surface;
mod weights;
pub mod whole;

pub use answer::{Cover, Coverage, Decision, OPTIMAL_GAP, Solution, Stop};
pub use ball_questions::{cover_balls, maxcover_balls, refute_balls, solve_balls};
pub use cwn_geom::{Balls, Objects, Point, Shape, ShapeError};
pub use error::Error;
pub use options::{Options, Progress};
pub use questions::{cover, decide, decide_with_witness, maxcover, solve, sweep, sweep_maxcover};
pub use weights::{Quota, Weights};
