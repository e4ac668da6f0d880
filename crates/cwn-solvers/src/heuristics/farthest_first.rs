//! Gonzalez's *farthest-first traversal*: each center goes as near as is allowed to the object that is
//! farthest from those before.

use std::collections::HashSet;

use rayon::prelude::*;

use crate::metric::{Hit, Metric, Scan};
use crate::model::Context;

/// A search that is over still needs an answer, so this many centers are placed in earnest anyway.
const CAREFUL_CENTERS: usize = 4096;
/// The rest are placed within runs of this many neighbours. Longer ones waste fewer centers, slowly.
const HASTY_RUN: usize = 32;
/// Once more objects than this and the centers have found their nearest place taken, one object stands for each place.
const REPEATS: usize = 16;
/// The share by which a distance may be overstated, to save measuring. A start need not be exact.
const SLACK: f64 = 0.05;

/// Adds to `centers` until there are `k` or no object is beyond `radius`. Returns the objects that
/// received them, followed by the next that would.
///
/// Only the neighbourhood of a new center is visited, so this takes about O(n log k) time.
pub(crate) fn extend<M: Metric>(
    context: Context<'_, M>,
    centers: &mut Vec<M::Center>,
    k: usize,
    radius: f64,
) -> Vec<u32> {
    extend_within(context, centers, k, radius, SLACK)
}

/// Places any of `k` centers that are left over.
pub(crate) fn fill<M: Metric>(context: Context<'_, M>, centers: &mut Vec<M::Center>, k: usize) {
    if centers.len() < k {
        extend(context, centers, k, context.rounding(0.0));
    }
}

/// Adds to `centers` until all objects are within `radius`, or those that meet a quota: the heaviest, and
/// then the nearest, but none that is `out_of_reach`. Returns the objects that received them.
pub(crate) fn complete<M: Metric>(
    context: Context<'_, M>,
    centers: &mut Vec<M::Center>,
    radius: f64,
    out_of_reach: &[u32],
) -> Vec<u32> {
    let Some(quota) = context.quota else { return extend(context, centers, usize::MAX, radius) };
    let mut missed = context.beyond(centers, radius);
    let out_of_reach = out_of_reach.iter().collect::<HashSet<&u32>>();
    let mut left_out: u64 = missed.iter().map(|hit| quota.weight(hit.object)).sum();
    missed.retain(|hit| !out_of_reach.contains(&hit.object));
    missed.sort_by(|a, b| {
        quota.weight(b.object).cmp(&quota.weight(a.object)).then(a.distance.total_cmp(&b.distance))
    });
    let is_needed = |&object: &u32| {
        let rest = left_out - quota.weight(object);
        std::mem::replace(&mut left_out, rest) > quota.allowance
    };
    let needed: Vec<u32> = missed.iter().map(|hit| hit.object).take_while(is_needed).collect();
    if needed.is_empty() {
        needed
    } else {
        extend(context.among(&M::Scan::of(context.metric, &needed)), centers, usize::MAX, radius)
    }
}

/// As [`extend`], with another `slack`.
pub(crate) fn extend_within<M: Metric>(
    context: Context<'_, M>,
    centers: &mut Vec<M::Center>,
    k: usize,
    radius: f64,
    slack: f64,
) -> Vec<u32> {
    let mut chosen: Vec<u32> = Vec::new();
    let repeats = if k < usize::MAX { REPEATS } else { usize::MAX };
    let mut end = traverse(context, centers, &mut chosen, k, [radius, slack], repeats);
    if end == End::Repeating {
        let scan = M::Scan::of(context.metric, &one_for_each_place(context, centers, radius));
        end = traverse(context.among(&scan), centers, &mut chosen, k, [radius, slack], usize::MAX);
    }
    if end == End::Late {
        finish_in_haste(context, centers, k, radius);
    }
    chosen
}

#[derive(PartialEq)]
enum End {
    Done,
    Late,
    Repeating,
}

fn traverse<M: Metric>(
    context: Context<'_, M>,
    centers: &mut Vec<M::Center>,
    chosen: &mut Vec<u32>,
    k: usize,
    [radius, slack]: [f64; 2],
    most_repeats: usize,
) -> End {
    let Context { metric, scan, existing, budget, .. } = context;
    let far = (centers.len() + existing.len() > 0).then(|| context.beyond(centers, radius));
    let (mut end, mut repeats): (End, usize) = (End::Done, 0);
    let mut taken: HashSet<M::Key> = centers.iter().map(M::key).collect();
    scan.farthest_first(metric, far, radius, slack, budget, |object: u32| {
        if repeats > most_repeats.saturating_add(centers.len()) {
            end = End::Repeating;
            return None;
        }
        chosen.push(object);
        if centers.len() < k && chosen.len().is_multiple_of(CAREFUL_CENTERS) && budget.is_over() {
            end = End::Late;
        }
        let center =
            (centers.len() < k && end == End::Done).then(|| context.nearest_place(object))?;
        // An object's nearest allowed place may have a center already.
        if taken.insert(M::key(&center)) {
            centers.push(center.clone());
        } else {
            chosen.pop();
            repeats += 1;
        }
        Some(center)
    });
    end
}

/// Of the objects that have one nearest allowed place, the farthest from the `centers`. Some must be beyond `radius`.
fn one_for_each_place<M: Metric>(
    context: Context<'_, M>,
    centers: &[M::Center],
    radius: f64,
) -> Vec<u32> {
    let Context { metric, scan, sites, budget, .. } = context;
    let mut far: Vec<Hit> = context.beyond(centers, -1.0);
    budget.spend(300 * far.len());
    far.par_sort_by(|a, b| b.distance.total_cmp(&a.distance));
    far.truncate(far.partition_point(|it| it.distance > radius).max(1));
    let mut site_of: Vec<u32> = vec![0; sites.map_or(0, |_| metric.object_count())];
    for hit in sites.into_iter().flat_map(|it| scan.beyond(metric, &it.places, -1.0)) {
        site_of[hit.object as usize] = hit.center;
    }
    let place = |object: u32| match sites {
        Some(sites) => sites.places[site_of[object as usize] as usize].clone(),
        None => metric.nearest_place(object),
    };
    let mut seen: HashSet<M::Key> = HashSet::new();
    far.iter().map(|it| it.object).filter(|&it| seen.insert(M::key(&place(it)))).collect()
}

/// Gives each run of far objects its share of the centers, blind to those that the others add.
fn finish_in_haste<M: Metric>(
    context: Context<'_, M>,
    centers: &mut Vec<M::Center>,
    k: usize,
    radius: f64,
) {
    let far: Vec<Hit> = context.beyond(centers, radius);
    let wanted = far.len().min(k - centers.len());
    let quota_until = |run: usize| far.len().min(run * HASTY_RUN) * wanted / far.len();
    let place = |(run, hits): (usize, &[Hit])| {
        let mut open: Vec<Hit> = hits.to_vec();
        let next = move || {
            let (at, _) =
                open.iter().enumerate().max_by(|a, b| a.1.distance.total_cmp(&b.1.distance))?;
            let center = context.nearest_place(open.swap_remove(at).object);
            open.retain_mut(|hit| {
                hit.distance = hit.distance.min(context.metric.distance(hit.object, &center));
                hit.distance > radius
            });
            Some(center)
        };
        std::iter::from_fn(next).take(quota_until(run + 1) - quota_until(run))
    };
    centers.par_extend(far.par_chunks(HASTY_RUN).enumerate().flat_map_iter(place));
}
