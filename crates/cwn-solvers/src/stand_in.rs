//! Searches on objects that only stand in for the true ones. It serves `cwn-gis`, and makes no promise.

use std::ops::RangeInclusive;

use cwn_geom::Objects;

pub use crate::engine::sweep::keep_falling;
use crate::engine::two_phase;
use crate::error::check_radius;
use crate::plane::run_sited;
use crate::{Cover, Error, Options};

/// A cover whose bound is proven at the largest of the `radii`. If its centers are not `accept`ed, a
/// second search achieves the smallest. Also returns what `accept` made of the centers that it took.
pub fn cover<T: Send>(
    objects: &Objects,
    radii: RangeInclusive<f64>,
    options: &Options,
    accept: impl Fn(&Cover) -> Option<T> + Send,
) -> Result<(Cover, Option<T>), Error> {
    let radii = [check_radius(*radii.start())?, check_radius(*radii.end())?];
    run_sited(objects, options, |context| two_phase::cover(context, radii, context.start(), accept))
}
