//! Tightens the bracket on the number of centers for whole objects.
//!
//! The engine covers a [`Sample`], which proves the bound. Its centers are then moved to close their
//! holes, and more are added where that fails. Hopping tries to do without one of those. Each round
//! gets more work than the last.

use super::region::{Region, Spot};
use super::sample::{Sample, picked};
use super::smallest_radius::Found;
use crate::budget::Work;
use crate::engine::{Context, farthest_first, fewest_centers};
use crate::hopping::Hopping;
use crate::settling::Terrain;
use crate::surface::Surface;
use crate::{Error, Options, Progress, Stop};

const FIRST_ROUND: Work = 100_000_000;
/// The points in a hole are this share of the radius apart.
const FINENESS: f64 = 0.004;
const PRECISION: f64 = 2e-8;
const MOST_CENTERS: f64 = 1e6;

/// The bound is proven at the `loose` radius, where `floor` is known otherwise, and the centers achieve
/// the `safe` one.
pub(super) fn search<'a, M: Surface>(
    region: &'a Region<'a, M>,
    [safe, loose]: [f64; 2],
    floor: usize,
) -> Result<Found<M::Center, usize>, Error> {
    let context @ Context { metric, budget, options, sites, .. } = region.context;
    if floor as f64 > MOST_CENTERS || safe <= context.rounding(0.0) && region.has_extent() {
        return Err(Error::TooManyCenters);
    }
    let (mut sample, pulls) =
        (Sample::new(region, 2 * floor), &|centers: &[M::Center], floor: f64| {
            region.pulls(centers, floor, false)
        });
    let (terrain, mut hopping) =
        (Terrain { metric, pulls, budget }, Hopping::new(options.seed, PRECISION));
    let reached = safe + context.rounding(safe);
    let mut best: Found<M::Center, usize> = Found {
        centers: Vec::new(),
        lower_bound: floor,
        witness: Vec::new(),
        stop: Stop::Finished,
    };
    let (mut work, mut is_first, mut fewer): (Work, bool, Vec<M::Center>) =
        (FIRST_ROUND, true, Vec::new());
    loop {
        let (own, silent) = (
            budget.capped(work),
            Options::new().gap(options.gap).seed(options.seed ^ budget.spent()),
        );
        let found = sample.search(&best.witness, |context, spots| {
            let found = fewest_centers::search(
                Context { budget: &own, options: &silent, ..context },
                loose,
                best.centers.clone(),
            );
            found
                .map(|it| (it.centers, it.lower_bound, picked(spots, &it.witness), it.stop))
                .map_err(|error| of_objects(error, spots))
        });
        budget.spend(own.spent() as usize);
        let (mut centers, lower_bound, witness, stop) = found?;
        if lower_bound > best.lower_bound {
            (best.lower_bound, best.witness) = (lower_bound, witness);
        }
        sample.refine(&centers, loose, FINENESS * loose);
        let may_move = sites.is_none() && !centers.is_empty();
        if may_move && region.radius(&centers, safe) > reached {
            centers = hopping.polished(&terrain, centers, safe).centers;
        }
        complete(region, &mut centers, reached)?;
        if std::mem::take(&mut is_first) || centers.len() < best.centers.len() {
            (best.centers, fewer) = (centers, Vec::new());
        }
        let end = budget.spent().saturating_add(own.spent());
        let is_closed = |it: &Found<M::Center, usize>| {
            it.centers.len().saturating_sub(it.lower_bound) as f64
                <= options.gap * it.centers.len() as f64
        };
        while may_move
            && best.centers.len() > 1
            && !is_closed(&best)
            && budget.spent() < end
            && !budget.is_over()
        {
            if fewer.is_empty() {
                fewer = without_one(&terrain, &best.centers, safe);
            }
            let radius = region.radius(&fewer, safe);
            if radius <= reached {
                best.centers = std::mem::take(&mut fewer);
            } else if let Some((centers, _)) =
                hopping.advance(&terrain, (&fewer, radius), FIRST_ROUND / 4)
            {
                fewer = centers;
            }
        }
        options.report(Progress::Centers {
            centers: best.centers.len(),
            lower_bound: best.lower_bound.min(best.centers.len()),
        });
        if is_closed(&best) || budget.is_over() {
            return Ok(Found { stop: budget.outcome(is_closed(&best)), ..best });
        }
        work = if stop == Stop::Finished { work } else { work.saturating_mul(2) };
    }
}

/// Without the center whose loss leaves the least uncovered, of a few.
fn without_one<M: Surface>(
    terrain: &Terrain<'_, M>,
    centers: &[M::Center],
    radius: f64,
) -> Vec<M::Center> {
    let without = |at: usize| {
        let rest: Vec<M::Center> = [&centers[..at], &centers[at + 1..]].concat();
        (
            (terrain.pulls)(&rest, radius)
                .iter()
                .map(|it| (it.distance - radius).powi(2))
                .sum::<f64>(),
            rest,
        )
    };
    let tried = (0..centers.len()).step_by(centers.len().div_ceil(32)).map(without);
    tried.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1).unwrap_or_default()
}

/// Adds centers in the holes, until there are none.
fn complete<M: Surface>(
    region: &Region<'_, M>,
    centers: &mut Vec<M::Center>,
    radius: f64,
) -> Result<(), Error> {
    loop {
        let holes: Vec<Spot<M::Center>> =
            region.pulls(centers, radius, false).iter().map(|it| (it.at, it.object)).collect();
        let before = centers.len();
        if holes.is_empty() {
            return Ok(());
        } else if before as f64 > MOST_CENTERS {
            return Err(Error::TooManyCenters);
        }
        let stranded: Vec<(u32, f64)> = region.among(&holes, |context| {
            farthest_first::extend(context, centers, usize::MAX, radius);
            context.out_of_reach(radius, false)
        });
        if !stranded.is_empty() || centers.len() == before {
            let objects = stranded.iter().map(|it| it.0 as usize).collect();
            return Err(of_objects(
                Error::OutOfReach {
                    objects,
                    radius: stranded.iter().map(|it| it.1).fold(radius, f64::max),
                },
                &holes,
            ));
        }
    }
}

/// An error about points, as one about their objects.
fn of_objects<C>(error: Error, spots: &[Spot<C>]) -> Error {
    let Error::OutOfReach { objects, radius } = error else { return error };
    let mut objects: Vec<usize> = objects.into_iter().map(|it| spots[it].1 as usize).collect();
    objects.sort_unstable();
    objects.dedup();
    Error::OutOfReach { objects, radius }
}
