//! *Basin hopping*: all centers move at once to the bottom of a smooth [`energy`], and [`walkers`] shake some
//! to find a lower basin. It serves whole objects, and [many objects](objects) to a center.

mod energy;
mod objects;
mod walkers;

pub(crate) use energy::{Energy, Pull};
pub(crate) use objects::Hop;
pub(crate) use walkers::Hopping;
