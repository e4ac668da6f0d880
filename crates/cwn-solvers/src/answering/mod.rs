//! From an instance and a question to the outcome: which objective is searched, and in which order.

mod balls;
mod entry;
mod good_centers;
mod objectives;
#[cfg(feature = "ellipsoid")]
mod refinement;
mod stand_in;
mod sweep;

pub use entry::Answering;
