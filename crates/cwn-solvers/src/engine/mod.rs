//! The exact engine, for any [`Metric`](crate::metric::Metric).
//!
//! A radius is feasible exactly when k points hit all objects grown by it. [`row_generation`] asks that of
//! a small working set, as a set-cover problem. A cover is checked against all objects by the
//! metric's scan, and the objects that it misses join the working set. A proof that there is no cover
//! holds for the whole input. [`smallest_radius`] and [`fewest_centers`] choose what to ask next.
//!
//! Where much weight may be left out, no small working set will do. Those questions, and that of
//! [`most_weight`], list the candidates of all objects if they are few enough, and otherwise are [`priced`].

mod ascent;
mod bracket;
mod candidates;
mod choice;
mod conclusion;
mod context;
pub(crate) mod decision;
mod descent;
pub(crate) mod farthest_first;
pub(crate) mod fewest_centers;
mod listing;
pub(crate) mod most_weight;
mod priced;
mod probe;
mod recenter;
mod row_generation;
mod saving;
mod sites;
pub(crate) mod smallest_radius;
pub(crate) mod sweep;
mod thinning;
mod turns;
pub(crate) mod two_phase;
mod windows;

pub(crate) use ascent::Ascent;
pub(crate) use bracket::Bracket;
pub(crate) use context::{Context, Incumbent, farthest_of_each};
pub(crate) use descent::Descent;
pub(crate) use recenter::recenter;
pub(crate) use sites::Sites;
