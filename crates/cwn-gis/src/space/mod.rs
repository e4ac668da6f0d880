//! How a file's coordinates relate to the plane where the search runs.

mod ellipsoid;
mod encoding;
mod frame;
mod ground;
mod join;
mod middle;
mod outline;
mod projection;
mod settle;

pub use frame::Coordinates;
pub(crate) use frame::{Located, Space};
pub(crate) use ground::{Ground, Mapped};
pub(crate) use settle::fit_degrees;
