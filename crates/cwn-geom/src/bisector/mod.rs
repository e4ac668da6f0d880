//! The curve between two convex objects: its parameter, its meetings with others, and its stretches.

mod curve;
mod meetings;
mod stretch;

pub use curve::Bisector;
