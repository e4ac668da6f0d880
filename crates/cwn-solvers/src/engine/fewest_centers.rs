//! Tightens the bracket on the number of centers from both sides.

use super::context::{Context, Incumbent, sorted};
use super::farthest_first;
use super::probe::Effort;
use super::recenter::{center_on_reached, recenter};
use super::windows::Windows;
use crate::budget::Work;
use crate::metric::{Arrange, Scan};
use crate::{Error, Progress, Stop};

/// While the working set still grows, proofs get one part in this many of the work.
const PROOF_SHARE: Work = 4;
/// With a quota, the first working set has at most so many objects.
const MOST_SPREAD: usize = 10_000;
/// A search this short needs no windows.
const HEAD_START: Work = 100_000_000;
/// Windows are charged this many times their work, and so get one part in as many: more while they save
/// centers, and less once they are spent.
const WINDOW_STRIDE: Work = 2;
const SPENT_WINDOW_STRIDE: Work = 6;

pub(crate) fn search<M: Arrange>(
    context: Context<'_, M>,
    radius: f64,
    start: Vec<M::Center>,
) -> Result<Incumbent<M::Center, usize>, Error> {
    if let Some(scan) = context.required() {
        return search(context.among(&scan), radius, start);
    }
    let Context { budget, options, .. } = context;
    let reached = radius + context.rounding(radius);
    let stranded: Vec<(u32, f64)> =
        context.out_of_reach(radius + context.rounding(radius) / 2.0, false);
    let out_of_reach: Vec<u32> = stranded.iter().map(|it| it.0).collect();
    if let Some(radius) = context.radius_for(stranded.into_iter()) {
        return Err(Error::OutOfReach { objects: sorted(&out_of_reach), radius });
    }
    let extend = |centers: &mut Vec<M::Center>| {
        farthest_first::complete(context, centers, reached, &out_of_reach)
    };
    let complete = |mut centers: Vec<M::Center>| {
        extend(&mut centers);
        centers
    };
    let mut centers: Vec<M::Center> = Vec::new();
    let spread = extend(&mut centers);
    if !start.is_empty() {
        centers = std::cmp::min_by_key(complete(start), centers, Vec::len);
    }
    let witness: Vec<u32> = match context.quota {
        Some(_) if !spread.is_empty() => context.scan.objects().to_vec(),
        _ => spread.first().copied().into_iter().collect(),
    };
    let mut best =
        Incumbent { centers, lower_bound: witness.len().min(1), witness, stop: Stop::Finished };
    let spread = if context.quota.is_some() {
        farthest_first::extend(context, &mut Vec::new(), MOST_SPREAD, reached)
    } else {
        spread
    };
    let mut probe = context.probe(radius, &spread.into(), &best.centers);
    let (mut effort, mut proof_work) = (Effort::QUICK, 0);
    let (mut windows, mut window_work) = (Windows::new(context), HEAD_START);
    let mut reported: Option<Progress> = None;
    loop {
        let count = best.centers.len();
        // Centers that miss the radius by a rounding error can be fewer than the bound.
        if best.lower_bound > count
            && context.radius_of(&context.beyond(&best.centers, radius)).is_none()
        {
            return Err(Error::contradiction(best.lower_bound as f64, count as f64));
        }
        best.lower_bound = best.lower_bound.min(count);
        let progress = Progress::Centers { centers: count, lower_bound: best.lower_bound };
        if reported.replace(progress) != Some(progress) {
            options.report(progress);
        }
        if (count - best.lower_bound) as f64 <= options.gap * count as f64 {
            break;
        } else if let Some(stop) = budget.stop() {
            best.stop = stop;
            break;
        }
        let before = budget.spent();
        if Windows::suit(context, count) && window_work < before {
            windows.improve(context, &mut best.centers, radius);
            let stride = if windows.are_spent() { SPENT_WINDOW_STRIDE } else { WINDOW_STRIDE };
            window_work += stride * (budget.spent() - before);
            continue;
        }
        if probe.is_outgrown() {
            (probe, effort) = (context.probe(radius, &probe.basis(), &best.centers), Effort::QUICK);
        }
        let mut is_stuck = false;
        if proof_work * PROOF_SHARE > budget.spent() || probe.has_cover(count - 1) {
            match probe.find(best.lower_bound, count - 1, effort) {
                Some(trial) if trial.centers.len() + trial.misses < count => {
                    best.centers =
                        std::cmp::min_by_key(best.centers, complete(trial.centers), Vec::len);
                    effort = Effort::QUICK;
                    continue;
                }
                Some(_) => continue,
                None => is_stuck = true,
            }
        }
        let before = budget.spent();
        probe.prove(count - 1, effort.times(4));
        proof_work += budget.spent() - before + 1;
        if probe.lower() > best.lower_bound {
            (best.lower_bound, best.witness) = (probe.lower(), probe.witness());
        }
        if is_stuck {
            effort = effort.times(2);
        }
    }
    if context.quota.is_some() {
        center_on_reached(context, &mut best.centers, reached);
    } else {
        recenter(context, &mut best.centers, 10, 2);
    }
    if context.is_rounding(&best.centers, radius) { Ok(best) } else { Err(Error::Precision) }
}
