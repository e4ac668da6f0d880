use std::ops::RangeInclusive;

use cwn_geom::{Objects, Point};

use super::smallest_radius;
use crate::plane::{Context, Found, run_sited};
use crate::stand_in::keep_falling;
use crate::{Error, Options, Solution, Stop};

/// [`solve`](crate::solve) for each k of a range, in order.
///
/// Each search starts from the centers and the witness of the one before, so the radius never rises
/// with k. The limits are for the whole sweep: each k first gets a share, and what is left goes to those
/// that did not finish. A k that does no better than the one before may keep its fewer centers.
///
/// ```
/// use cwn_solvers::{Objects, Options, Shape, sweep};
///
/// let row = Objects::from_shapes((0..6).map(|at| Shape::point((2 * at, 0))))?;
/// let radii: Vec<f64> = sweep(&row, 1..=3, &Options::new())?.iter().map(|it| it.radius).collect();
/// assert_eq!(radii, [5.0, 2.0, 1.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sweep(
    objects: &Objects,
    ks: RangeInclusive<usize>,
    options: &Options,
) -> Result<Vec<Solution>, Error> {
    options.check_count(*ks.start())?;
    run_sited(objects, options, |context| {
        let ks: Vec<usize> = ks.collect();
        let search = |k: usize, start: &[Point], objects: &[u32], searches_left: usize| {
            let budget = context.budget.share(1.0 / searches_left as f64);
            let context_of_one = Context { budget: &budget, ..context };
            let found = smallest_radius::search_from(context_of_one, k, start.to_vec(), objects);
            context.budget.spend(budget.spent() as usize);
            found
        };
        let mut all: Vec<Found<f64>> = Vec::new();
        for (at, &k) in ks.iter().enumerate() {
            let (start, witness) = all
                .last()
                .map_or((context.start(), &[][..]), |it| (it.centers.clone(), &it.witness));
            all.push(search(k, &start, witness, 2 * (ks.len() - at)));
        }
        let radius = |found: &Found<f64>| context.scanner.radius(&found.centers, 0.0);
        for at in 0..ks.len() {
            keep_falling(&mut all[at.saturating_sub(1)..=at], radius, |worse, better| {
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
        // Centers that are left over are not placed here, as the next k might then do worse.
        Ok(all.into_iter().map(|found| context.conclude(found, 0, None)).collect())
    })
}
