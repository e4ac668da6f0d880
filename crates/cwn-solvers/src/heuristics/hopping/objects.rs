//! Basin hopping among many objects to a center, where each pulls on its nearest.
//!
//! Among very many, the hops are made on an even sample, and only the best of them is tried on all.

use cwn_geom::Point;

use super::energy::{Energy, Pull};
use super::walkers::Hopping;
use crate::metric::balls::Euclidean;
use crate::metric::kd_tree::KdTree;
use crate::metric::network::Paths;
use crate::metric::{Arrange, Hit, Scan, Surface};
use crate::model::Context;
use crate::search::{Budget, Work};

/// Recentering does the rest.
const PRECISION: f64 = 1e-4;
/// Only the farthest object pulls in each of so many sectors of a quadrant, so that a crowd counts no more
/// than one object far out.
const SECTORS: usize = 6;
/// With more objects to a center there is a sample, which has one in each cell this many radii wide.
const MOST_OBJECTS: usize = 1000;
const CELL: f64 = 0.08;

/// A metric, and whether its centers can hop.
pub(crate) trait Hop: Arrange {
    fn hopper<'a>(_: Context<'a, Self>) -> Option<Box<dyn Hopper<Self::Center> + 'a>> {
        None
    }
}

/// Proposes better centers.
pub(crate) trait Hopper<C>: Send {
    /// Works for about `work` on each thread, from the `best` centers and their radius.
    fn advance(&mut self, best: &[C], radius: f64, work: Work) -> Option<Vec<C>>;
}

impl Hop for Euclidean<'_> {}

impl Hop for Paths<'_> {}

impl<M: Surface> Hop for M {
    fn hopper<'a>(context: Context<'a, M>) -> Option<Box<dyn Hopper<M::Center> + 'a>> {
        let Context { metric, scan: tree, existing: fixed, budget, limits, .. } = context;
        let pulling = Pulling { metric, fixed, budget };
        let hopping = Hopping::new(limits.seed, PRECISION);
        let (sample, record, polished) = (None, None, f64::INFINITY);
        Some(Box::new(AmongObjects { pulling, tree, sample, hopping, record, polished }))
    }
}

struct AmongObjects<'a, M: Surface> {
    pulling: Pulling<'a, M>,
    tree: &'a KdTree,
    sample: Option<KdTree>,
    hopping: Hopping<M::Center>,
    /// The best centers for the sample, and their radius on it.
    record: Option<(Vec<M::Center>, f64)>,
    /// The least radius that is known to be at the bottom of its basin.
    polished: f64,
}

struct Pulling<'a, M: Surface> {
    metric: &'a M,
    fixed: &'a [M::Center],
    budget: &'a Budget,
}

impl<M: Surface> Hopper<M::Center> for AmongObjects<'_, M> {
    fn advance(&mut self, best: &[M::Center], radius: f64, work: Work) -> Option<Vec<M::Center>> {
        let Self { pulling, tree, sample, hopping, record, polished } = self;
        let start: Vec<M::Center> = if radius < *polished {
            (*polished, *record) = (radius, None);
            best.to_vec()
        } else {
            if sample.is_none() && tree.objects.len() > MOST_OBJECTS * best.len() {
                let typical = KdTree::groups(pulling.metric, &tree.objects, CELL * radius).1;
                pulling.budget.spend(200 * tree.objects.len());
                *sample = Some(Scan::of(pulling.metric, &typical));
            }
            let Some(sample) = sample else {
                let found =
                    pulling.on(tree, |energy| hopping.advance(energy, (best, radius), work))?;
                *polished = found.1 * (1.0 - PRECISION);
                return Some(found.0);
            };
            let (centers, least) = record.get_or_insert_with(|| {
                let minimum =
                    pulling.on(sample, |energy| hopping.polished(energy, best.to_vec(), radius));
                (minimum.centers, minimum.radius)
            });
            let found =
                pulling.on(sample, |energy| hopping.advance(energy, (centers, *least), work));
            record.insert(found?).0.clone()
        };
        let minimum = pulling.on(tree, |energy| hopping.polished(energy, start, radius));
        *polished = polished.min(minimum.radius * (1.0 - 10.0 * PRECISION));
        (minimum.radius < radius).then_some(minimum.centers)
    }
}

impl<M: Surface> Pulling<'_, M> {
    fn on<T>(&self, tree: &KdTree, task: impl FnOnce(&Energy<'_, M>) -> T) -> T {
        let pulls = &|centers: &[M::Center], floor: f64| self.pulls(tree, centers, floor);
        task(&Energy { metric: self.metric, pulls, budget: self.budget })
    }

    fn pulls(&self, tree: &KdTree, centers: &[M::Center], floor: f64) -> Vec<Pull<M::Center>> {
        let all: Vec<M::Center> = [centers, self.fixed].concat();
        let hits: Vec<Hit> = tree.about_beyond(self.metric, &all, floor);
        let work = |hit: &Hit| match M::IS_FLAT {
            true => 30,
            false if tree.entry(hit.slot as usize).is_exact() => 70,
            false => 1000,
        };
        self.budget.spend(4 * tree.objects.len() + hits.iter().map(work).sum::<usize>());
        let mut farthest: Vec<Option<Hit>> = vec![None; 4 * SECTORS * all.len()];
        for hit in hits {
            let middle = M::point(&tree.entry(hit.slot as usize).middle);
            let Point { x, y } = M::direction(all[hit.center as usize], middle);
            let quadrant =
                4 * hit.center as usize + 2 * usize::from(x < 0.0) + usize::from(y < 0.0);
            let within = (y.abs() / (x.abs() + y.abs()) * SECTORS as f64) as usize;
            let known = &mut farthest[quadrant * SECTORS + within.min(SECTORS - 1)];
            *known = known.filter(|it| it.distance >= hit.distance).or(Some(hit));
        }
        let pull = |Hit { object, center, distance, .. }: Hit| {
            let at = self.metric.nearest_point(object, all[center as usize]);
            Pull::on_one(at, object, center, distance)
        };
        farthest.into_iter().flatten().map(pull).collect()
    }
}
