//! How a file's coordinates relate to the plane or the ellipsoid where the search runs.

mod chart;
mod encoding;
mod frame;
mod globe;
mod ground;
mod join;
mod middle;
mod outline;
mod projection;
mod seam;
mod service_areas;
mod settle;

pub(crate) use chart::{Chart, Lines};
pub use frame::Coordinates;
pub(crate) use frame::{Located, Space};
pub(crate) use ground::{Allowed, Ground};
pub(crate) use outline::flat_circle;
pub(crate) use settle::fit_degrees;
