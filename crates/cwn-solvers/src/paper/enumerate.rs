use cwn_geom::{Objects, Point};

use super::places;
use super::requirements::convex_for_canonical_set;
use super::running::{conclude, run};
use crate::error::check_count;
use crate::metric::plane::Plane;
use crate::model::{Context, Incumbent};
use crate::search::Work;
use crate::{Error, Options, Solution};

/// The optimum, by trying subsets of k points of the canonical set P of Lemma 2, as Theorem 11 does.
///
/// **Requires** convex objects that do not overlap, and at most about 300 of them.
///
/// **Guarantees** the factor 1.
///
/// **Costs** n^O(k) time at worst, so it suits small `k`.
///
/// **Departs** from the paper by pruning. It searches R for the least radius at which some subset
/// hits all grown objects, builds subsets around the object that the fewest points hit, and skips
/// points that another outdoes.
///
/// ```
/// use cwn_solvers::{Objects, Options, Shape, paper};
///
/// let walls = Objects::from_shapes([0, 4, 10].map(|x| Shape::segment((x, 0), (x, 9))))?;
/// assert_eq!(paper::enumerate(&walls, 2, &Options::new())?.radius, 2.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn enumerate(objects: &Objects, k: usize, options: &Options) -> Result<Solution, Error> {
    check_count(k)?;
    convex_for_canonical_set(objects)?;
    run(objects, options, |context| conclude(context, search(context, k), k, Some(1.0)))
}

pub(super) fn search(context: Context<'_, Plane<'_>>, k: usize) -> Incumbent<Point> {
    places::search(context, k, |points, all| {
        points.hit(all, k, &mut context.budget.slice(Work::MAX))
    })
}
