//! The fewest centers for objects that only stand in for the true ones, as a polygon does for an ellipse
//! and a map for the ground.
//!
//! The bound must be proven at a *loose* radius, and only a smaller, *safe* one is sure to be achieved in
//! truth. The centers for the loose radius nearly always do. If not, a second search follows.

use super::context::Context;
use super::fewest_centers;
use crate::metric::Arrange;
use crate::{Cover, Error, Stop};

/// Radii within this share of one another nearly always have the same cover.
const CLOSE_RADII: f64 = 1e-4;
/// The first search's share of the budget if the radii are close, and if they are not.
const FIRST_SHARES: [f64; 2] = [0.95, 0.5];

/// Also returns what `accept` made of the centers, if it was asked and took them.
pub(crate) fn cover<M: Arrange, T>(
    context: Context<'_, M>,
    [safe, loose]: [f64; 2],
    start: Vec<M::Center>,
    accept: impl Fn(&Cover<M::Center>) -> Option<T>,
) -> Result<(Cover<M::Center>, Option<T>), Error> {
    let search = |radius: f64, start: Vec<M::Center>| {
        fewest_centers::search(context, radius, start)
            .map(|it| context.conclude_cover(&it, Some(radius)))
    };
    if safe >= loose {
        return Ok((search(loose, start)?, None));
    }
    let budget =
        context.budget.share(FIRST_SHARES[usize::from(loose - safe > CLOSE_RADII * loose)]);
    let found = fewest_centers::search(Context { budget: &budget, ..context }, loose, start)?;
    context.budget.spend(budget.spent() as usize);
    let first = context.conclude_cover(&found, Some(loose));
    if let Some(accepted) = accept(&first) {
        return Ok((first, Some(accepted)));
    }
    let (second, accepted) = match search(safe, found.centers.clone()) {
        // What is out of the safe reach may still be within the true one.
        Err(ref error @ Error::OutOfReach { radius, .. }) => {
            let second = search(radius, found.centers)?;
            let accepted = accept(&second).ok_or_else(|| error.clone())?;
            (second, Some(accepted))
        }
        second => (second?, None),
    };
    let Cover { centers_lower_bound, witness, stop, .. } = first;
    let stop = if second.stop == Stop::Finished { stop } else { second.stop };
    Ok((Cover { centers_lower_bound, witness, stop, ..second }, accepted))
}
