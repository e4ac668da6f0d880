//! The smallest radius for k centers.

mod ascent;
mod by_count;
mod descent;
mod state;
mod tasks;

pub(super) use ascent::Ascent;
pub(super) use descent::Descent;
pub(super) use state::SmallestRadius;
pub(crate) use tasks::{Radius, search};
