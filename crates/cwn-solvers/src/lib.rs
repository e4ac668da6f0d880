#![doc = include_str!("../README.md")]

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
#[doc(hidden)]
pub mod stand_in;

pub use answer::{Cover, Decision, OPTIMAL_GAP, Solution, Stop};
pub use cwn_geom::{Balls, Objects, Point, Shape, ShapeError};
pub use engine::{cover, decide, solve, sweep};
pub use error::Error;
pub use options::{Options, Progress};
pub use space::{cover_balls, solve_balls};
