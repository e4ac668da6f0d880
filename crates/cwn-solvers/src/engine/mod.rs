//! The exact engine, for any [`Metric`](crate::metric::Metric).
//!
//! A radius is feasible exactly when k points hit all objects grown by it. A [`probe`] asks that of
//! a small working set, as a set-cover problem. A cover is checked against all objects by the
//! metric's scan, and the objects that it misses join the working set. A proof that there is no cover
//! holds for the whole input. [`smallest_radius`] and [`fewest_centers`] choose what to ask next.

mod ascent;
mod bracket;
mod candidates;
mod conclusion;
mod context;
mod decision;
mod descent;
pub(crate) mod farthest_first;
pub(crate) mod fewest_centers;
pub(crate) mod probe;
mod recenter;
mod sites;
pub(crate) mod smallest_radius;
pub(crate) mod sweep;
pub(crate) mod two_phase;
mod windows;

pub(crate) use context::{Context, Incumbent, farthest_of_each};
pub(crate) use recenter::recenter;
pub(crate) use sites::Sites;
