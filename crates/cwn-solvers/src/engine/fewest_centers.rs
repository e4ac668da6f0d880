//! Tightens the bracket on the number of centers from both sides.

use cwn_geom::Point;

use super::probe::{Effort, Probe};
use super::recenter::recenter;
use crate::budget::Work;
use crate::plane::{Context, Found, farthest_first, rounding};
use crate::{Progress, Stop};

/// While the working set still grows, proofs get one part in this many of the work.
const PROOF_SHARE: Work = 4;

pub(super) fn search(context: Context<'_>, radius: f64, start: Vec<Point>) -> Found<usize> {
    let Context { scanner, budget, options, .. } = context;
    let reached = radius + rounding(scanner.objects, radius);
    let complete = |mut centers: Vec<Point>| {
        farthest_first::extend(scanner, &mut centers, usize::MAX, reached, budget);
        centers
    };
    let mut centers: Vec<Point> = Vec::new();
    let spread = farthest_first::extend(scanner, &mut centers, usize::MAX, reached, budget);
    if !start.is_empty() {
        centers = std::cmp::min_by_key(complete(start), centers, Vec::len);
    }
    let mut best = Found { centers, lower_bound: 1, witness: vec![0], stop: Stop::Finished };
    let mut probe = Probe::new(context, radius, &spread, &best.centers);
    let (mut effort, mut proof_work) = (Effort::QUICK, 0);
    let mut reported: Option<Progress> = None;
    loop {
        let count = best.centers.len();
        // Centers that miss the radius by a rounding error can be fewer than the bound.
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
        let mut is_stuck = false;
        if proof_work * PROOF_SHARE > budget.spent() {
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
        probe.prove(count - 1, effort.times(2));
        proof_work += budget.spent() - before + 1;
        if probe.lower() > best.lower_bound {
            (best.lower_bound, best.witness) = (probe.lower(), probe.witness());
        }
        if is_stuck {
            effort = effort.times(2);
        }
    }
    recenter(scanner, &mut best.centers, 10, 2, budget);
    best
}
