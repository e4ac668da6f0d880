//! What a question must have to be answered, alone or in a sweep.

use crate::Error;
use crate::metric::Metric;
use crate::model::{Context, Incumbent, Outcome};

pub(crate) type Found<M, W = u32> = Incumbent<<M as Metric>::Center, W>;
pub(crate) type Searched<M, W = u32> = Result<Found<M, W>, Error>;
pub(crate) type Concluded<M> = Result<Outcome<<M as Metric>::Place>, Error>;

/// A search for centers that make some cost small. More centers never raise it. `W` is a member of its witness.
pub(crate) trait Objective<M: Metric, W = u32> {
    /// Goes on `from` the answer for as many centers or fewer. A question without `k` passes over it.
    fn search(&mut self, context: Context<'_, M>, k: usize, from: &Found<M, W>) -> Searched<M, W>;

    /// Measures what was found against every object.
    fn conclude(&self, context: Context<'_, M>, k: usize, found: Found<M, W>) -> Concluded<M>;
}
