//! Partial cover where the candidates of all objects are too many to list.
//!
//! Both sides work on a [`sample`], which gets finer level by level, and only their results are held
//! against all objects. [`pricing`] proves the LP's bound by column generation. [`placing`] anneals on a
//! pool of places, and then moves each center freely.

mod placing;
mod pricing;
mod probe;
mod sample;

pub(super) use placing::Placing;
pub(super) use pricing::{Aim, Pricing};
pub(super) use probe::Priced;
pub(super) use sample::OpenDemand;
