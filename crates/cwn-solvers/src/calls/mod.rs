//! The short calls. Each makes an [`Instance`](crate::model::Instance), asks it, and names the outcome's parts.

pub(crate) mod balls;
#[cfg(feature = "ellipsoid")]
pub mod earth;
pub mod network;
pub(crate) mod plane;
pub mod whole;

use crate::model::Outcome;

/// The outcomes of a sweep, with the names of their question.
fn named<C, T: From<Outcome<C>>>(outcomes: Vec<Outcome<C>>) -> Vec<T> {
    outcomes.into_iter().map(T::from).collect()
}
