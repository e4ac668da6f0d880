//! The canonical set as a search space.

use cwn_geom::{Convex, Object, Objects, Point};
use cwn_voronoi::{CanonicalSet, Circle, canonical_points};

use super::masks::{Hitter, Hitters, Mask};
use super::requirements::convex_for_canonical_set;
use crate::heuristics::farthest_first;
use crate::metric::plane::{Plane, rounding};
use crate::model::{Context, Incumbent};
use crate::search::{Budget, Slice, Work};
use crate::{Error, Options, Progress};

/// The [`CanonicalSet`] of Lemma 2, for objects that are first checked to be convex and not to overlap.
/// `None` if a limit of the `options` is reached, since part of the set is of no use.
///
/// More than about 300 objects are refused as [too costly](Error::TooCostly).
pub fn canonical_set(objects: &Objects, options: &Options) -> Result<Option<CanonicalSet>, Error> {
    let (budget, convex) = (Budget::start(&options.limits)?, convex_for_canonical_set(objects)?);
    let mut slice = budget.slice(Work::MAX);
    let set: CanonicalSet = circles(&convex, &mut slice).collect();
    Ok((!slice.is_halted()).then_some(set))
}

/// The canonical points, until the search is halted.
pub(super) fn circles(objects: &[Convex], slice: &mut Slice<'_>) -> impl Iterator<Item = Circle> {
    let each = (300.0 * CanonicalSet::cost(objects) / (objects.len() as f64).powi(3)) as usize;
    let is_running = move |_: &Vec<Circle>| {
        slice.spend(50 + each);
        !slice.is_halted()
    };
    canonical_points(objects).take_while(is_running).flatten()
}

/// Searches R for the least radius that `hit` accepts, given the canonical points up to that radius.
///
/// `hit` may refuse only if no k of the points hit all objects. An optimal center is the 1-center of
/// its cluster, and so a canonical point whose own radius is at most the optimum. A refusal thus
/// proves the optimum to be at least the next radius.
pub(super) fn search(
    context: Context<'_, Plane<'_>>,
    k: usize,
    mut hit: impl FnMut(&Hitters, Mask) -> Option<Vec<Hitter>>,
) -> Incumbent<Point> {
    let Context { metric, budget, limits, .. } = context;
    let objects = &metric.objects;
    let mut centers: Vec<Point> = Vec::new();
    farthest_first::extend(context, &mut centers, k, 0.0);
    let mut radius = context.radius(&centers, 0.0);
    let convex: Vec<Convex> = objects.iter().filter_map(Object::to_convex).collect();
    let places: Vec<(Circle, Mask)> = places_within(objects, &convex, radius, budget);
    let everything: Mask = (0..objects.len()).collect();
    // The first `low` places are too few, and the first `high` are enough.
    let (mut low, mut high, mut lower_bound) = (0, places.len() + 1, 0.0);
    while low + 1 < high && !budget.is_over() {
        let count = low.midpoint(high);
        let hitters = hitting_set_instance(&convex, &places[..count], &mut budget.slice(Work::MAX));
        let is_hopeless = hitters.companions(everything) != everything;
        match if is_hopeless { None } else { hit(&hitters, everything) } {
            Some(chosen) => {
                centers = chosen.iter().map(|point| places[point.rank].0.center).collect();
                (high, radius) = (count, places[count - 1].0.radius);
            }
            None if budget.is_over() => break,
            None => {
                let next = places.get(count).map_or(radius, |(circle, _)| circle.radius);
                (low, lower_bound) = (count, next - 2.0 * rounding(objects, next));
            }
        }
        limits.report(Progress::Radius { radius, lower_bound: f64::max(lower_bound, 0.0) });
    }
    let stop = budget.outcome(low + 1 >= high && !places.is_empty());
    Incumbent { centers, lower_bound, witness: (0..objects.len() as u32).collect(), stop }
}

/// The instance of Observation 3: points of P, and the objects' Minkowski sums with a ball of the last
/// place's radius.
///
/// A point is of use only as the 1-center of what it hits at its own radius. So one that another outdoes
/// there is left out first, which saves most tests.
fn hitting_set_instance(
    objects: &[Convex],
    places: &[(Circle, Mask)],
    slice: &mut Slice<'_>,
) -> Hitters {
    let radius = places.last().map_or(0.0, |(circle, _)| circle.radius);
    let ball: Option<Convex> = Convex::hull([Point::default()]).map(|it| it.grown(radius));
    let sums: Vec<Convex> =
        ball.iter().flat_map(|ball| objects.iter().map(|it| it.minkowski_sum(ball))).collect();
    let points = places.iter().enumerate().map(|(rank, &(_, hits))| Hitter { rank, hits });
    let mut points: Vec<Hitter> = Hitters::new(points.collect(), objects.len(), slice).all;
    for Hitter { rank, hits } in &mut points {
        let holds = |&at: &usize| sums[at].signed_distance(places[*rank].0.center) <= 0.0;
        *hits = hits.or((0..sums.len()).filter(holds).collect());
        slice.spend(10 * sums.len());
    }
    Hitters::new(points, objects.len(), slice)
}

/// The canonical points that can be 1-centers with a radius of at most `ceiling`, by rising radius,
/// each with the objects within that radius. None at all if the search ends first.
fn places_within(
    objects: &Objects,
    convex: &[Convex],
    ceiling: f64,
    budget: &Budget,
) -> Vec<(Circle, Mask)> {
    let tolerance =
        |radius: f64| rounding(objects, radius) + 1e-11 * objects.bounds().size().length();
    let (mut listing, mut measuring) = (budget.slice(Work::MAX), budget.slice(Work::MAX));
    let place = |circle @ Circle { center, radius }: Circle| {
        measuring.spend(10 * convex.len());
        let distances: Vec<f64> =
            convex.iter().map(|it| it.signed_distance(center) - radius).collect();
        let slack = tolerance(radius);
        let tight =
            objects.iter().zip(&distances).filter(|(_, it)| it.abs() <= slack && radius > slack);
        let pulls = tight.filter_map(|(object, _)| {
            (object.nearest_piece(center).spine.nearest_point(center) - center).direction()
        });
        let hits = (0..convex.len()).filter(|&at| distances[at] <= slack);
        (!is_lopsided(&pulls.collect::<Vec<Point>>())).then(|| (circle, hits.collect()))
    };
    let small =
        circles(convex, &mut listing).filter(|it| it.radius <= ceiling + tolerance(ceiling));
    let mut places: Vec<(Circle, Mask)> = small.filter_map(place).collect();
    if budget.is_over() {
        return Vec::new();
    }
    places.sort_by(|a, b| a.0.radius.total_cmp(&b.0.radius));
    places
}

/// Whether three directions clearly lie in one half-plane, so that a step that way nears them all.
fn is_lopsided(pulls: &[Point]) -> bool {
    let &[a, b, c] = pulls else { return false };
    let turns = [a.cross(b), b.cross(c), c.cross(a)];
    turns.iter().any(|&turn| turn > 1e-6) && turns.iter().any(|&turn| turn < -1e-6)
}
