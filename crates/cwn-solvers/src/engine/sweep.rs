//! The answer for each k of a range, each search starting from the one before.

use super::context::{Context, Incumbent};
use super::smallest_radius;
use crate::metric::Arrange;
use crate::{Error, Solution, Stop};

pub(crate) fn search<M: Arrange>(
    context: Context<'_, M>,
    ks: &[usize],
    start: Vec<M::Center>,
) -> Result<Vec<Solution<M::Center>>, Error> {
    let all = in_turn(context, ks, start, smallest_radius::search_from, |centers| {
        context.radius(centers, 0.0)
    });
    // Centers that are left over are not placed here, as the next k might then do worse.
    all.into_iter().map(|found| context.conclude(found, 0, None)).collect()
}

/// Shares the budget among searches for centers of the least `cost`, which more centers never raise. Each
/// is given k, centers to start from, and a witness.
pub(super) fn in_turn<M: Arrange>(
    context: Context<'_, M>,
    ks: &[usize],
    start: Vec<M::Center>,
    mut search: impl FnMut(Context<'_, M>, usize, Vec<M::Center>, &[u32]) -> Incumbent<M::Center>,
    cost: impl Fn(&[M::Center]) -> f64,
) -> Vec<Incumbent<M::Center>> {
    let mut search = |k: usize, start: &[M::Center], objects: &[u32], searches_left: usize| {
        let budget = context.budget.share(1.0 / searches_left as f64);
        let context_of_one = Context { budget: &budget, ..context };
        let found = search(context_of_one, k, start.to_vec(), objects);
        context.budget.spend(budget.spent() as usize);
        found
    };
    let mut all: Vec<Incumbent<M::Center>> = Vec::new();
    for (at, &k) in ks.iter().enumerate() {
        let (start, witness) =
            all.last().map_or((start.clone(), &[][..]), |it| (it.centers.clone(), &it.witness));
        all.push(search(k, &start, witness, 2 * (ks.len() - at)));
    }
    let cost = |found: &Incumbent<M::Center>| cost(&found.centers);
    for at in 0..ks.len() {
        keep_falling(&mut all[at.saturating_sub(1)..=at], cost, |worse, better| {
            worse.centers.clone_from(&better.centers);
        });
        let unfinished = all[at..].iter().filter(|found| found.stop != Stop::Finished).count();
        if all[at].stop != Stop::Finished && !context.budget.is_over() {
            let again = search(ks[at], &all[at].centers, &all[at].witness, unfinished);
            (all[at].centers, all[at].stop) = (again.centers, again.stop);
            if again.lower_bound > all[at].lower_bound {
                (all[at].lower_bound, all[at].witness) = (again.lower_bound, again.witness);
            }
        }
    }
    // What more centers cannot achieve, fewer cannot.
    for at in (1..all.len()).rev() {
        if all[at].lower_bound > all[at - 1].lower_bound {
            (all[at - 1].lower_bound, all[at - 1].witness) =
                (all[at].lower_bound, all[at].witness.clone());
        }
    }
    all
}

/// Repairs a sweep: an answer with a larger radius than the one before, for fewer centers, is made to
/// `adopt` those.
pub fn keep_falling<T>(answers: &mut [T], radius: impl Fn(&T) -> f64, adopt: impl Fn(&mut T, &T)) {
    for at in 1..answers.len() {
        if let [.., before, own] = &mut answers[..=at]
            && radius(own) > radius(before)
        {
            adopt(own, before);
        }
    }
}
