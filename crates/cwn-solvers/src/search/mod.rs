//! What every search has, whatever it is for: limits, counted work, a bracket, and tasks that take turns.

mod bracket;
mod budget;
mod limits;
pub(crate) mod scheduler;

pub(crate) use bracket::{Best, Bracket};
pub(crate) use budget::{Budget, Slice, Team, Work};
pub use limits::{Limits, OPTIMAL_GAP, Progress, Stop};
