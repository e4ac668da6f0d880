//! Searches on objects that only stand in for the true ones, as a polygon does for an ellipse and a
//! map for the ground. It serves `cwn-gis`, and makes no promise.

use std::ops::RangeInclusive;

use cwn_geom::{Objects, Point};

use crate::engine::fewest_centers;
use crate::error::check_radius;
use crate::plane::{Context, run_sited, sorted};
use crate::{Cover, Error, Options, Stop};

/// Radii within this share of one another nearly always have the same cover.
const CLOSE_RADII: f64 = 1e-5;
/// The first search's share of the budget if the radii are close, and if they are not.
const FIRST_SHARES: [f64; 2] = [0.95, 0.5];

/// A cover in two phases. The bound is proven at the largest of the `radii`. If the centers found
/// there are not `accept`ed, a second search achieves the smallest, which is sure to be enough.
///
/// Returns what `accept` made of the centers, if it was asked and took them.
pub fn cover<T: Send>(
    objects: &Objects,
    radii: RangeInclusive<f64>,
    options: &Options,
    accept: impl Fn(&Cover) -> Option<T> + Sync,
) -> Result<(Cover, Option<T>), Error> {
    let (loose, safe) = (check_radius(*radii.end())?, check_radius(*radii.start())?);
    run_sited(objects, options, |context| {
        let search = |context: Context<'_>, radius: f64, start: Vec<Point>| {
            let found = fewest_centers::search(context, radius, start)?;
            let placed = context.place(&found.centers);
            let cover = Cover {
                centers: placed.centers,
                sites: placed.sites,
                radius: placed.radius,
                centers_lower_bound: found.lower_bound,
                assignment: placed.assignment,
                witness: sorted(&found.witness),
                stop: found.stop,
            };
            Ok::<(Cover, Vec<Point>), Error>((cover, found.centers))
        };
        if safe >= loose {
            return Ok((search(context, loose, context.start())?.0, None));
        }
        let budget =
            context.budget.share(FIRST_SHARES[usize::from(loose - safe > CLOSE_RADII * loose)]);
        let (first, centers) =
            search(Context { budget: &budget, ..context }, loose, context.start())?;
        context.budget.spend(budget.spent() as usize);
        if let Some(accepted) = accept(&first) {
            return Ok((first, Some(accepted)));
        }
        let (second, accepted) = match search(context, safe, centers.clone()) {
            // What is out of the safe reach may still be within the true one.
            Err(ref error @ Error::OutOfReach { radius, .. }) => {
                let (second, _) = search(context, radius, centers)?;
                let accepted = accept(&second).ok_or_else(|| error.clone())?;
                (second, Some(accepted))
            }
            second => (second?.0, None),
        };
        let Cover { centers_lower_bound, witness, stop, .. } = first;
        let stop = if second.stop == Stop::Finished { stop } else { second.stop };
        Ok((Cover { centers_lower_bound, witness, stop, ..second }, accepted))
    })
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
