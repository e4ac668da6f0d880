//! The answer for each k of a range, each search starting from the one before.

use crate::covering::{Found, Objective};
use crate::metric::Metric;
use crate::model::{Context, Incumbent, Outcome};
use crate::{Error, Stop};

/// Each k first gets a share of the budget, and what is left goes to those that did not finish.
pub(super) fn each<M: Metric, W: Clone, O: Objective<M, W>>(
    objective: &mut O,
    context: Context<'_, M>,
    ks: &[usize],
    start: Found<M, W>,
) -> Result<Vec<Outcome<M::Place>>, Error> {
    if let [k] = *ks {
        let found = objective.search(context, k, &start)?;
        return Ok(vec![objective.conclude(context, k, found)?]);
    }
    let search = |objective: &mut O, k: usize, from: &Found<M, W>, searches_left: usize| {
        let share = context.budget.share(1.0 / searches_left as f64);
        context.budget.lend(share, |budget| objective.search(context.under(budget), k, from))
    };
    let mut all: Vec<Found<M, W>> = Vec::new();
    for (at, &k) in ks.iter().enumerate() {
        all.push(search(objective, k, all.last().unwrap_or(&start), 2 * (ks.len() - at))?);
    }
    for at in 0..ks.len() {
        if let [.., before, own] = &mut all[..=at]
            && objective.cost(context, &own.centers) > objective.cost(context, &before.centers)
        {
            own.centers.clone_from(&before.centers);
        }
        let unfinished = all[at..].iter().filter(|found| found.stop != Stop::Finished).count();
        if all[at].stop != Stop::Finished && !context.budget.is_over() {
            let again = search(objective, ks[at], &all[at], unfinished)?;
            all[at] = std::mem::replace(&mut all[at], Incumbent::at(Vec::new())).continued(again);
        }
    }
    // What more centers cannot achieve, fewer cannot.
    for at in (1..all.len()).rev() {
        if all[at].lower_bound > all[at - 1].lower_bound {
            (all[at - 1].lower_bound, all[at - 1].witness) =
                (all[at].lower_bound, all[at].witness.clone());
        }
    }
    ks.iter().zip(all).map(|(&k, found)| objective.conclude(context, k, found)).collect()
}
