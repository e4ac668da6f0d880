//! Basin hopping among many objects to a center, where each pulls on its nearest.
//!
//! Among very many, the hops are made on an even sample, and only the best of them is tried on all.

use cwn_geom::Point;

use crate::budget::{Budget, Work};
use crate::hopping::Hopping;
use crate::kd_tree::KdTree;
use crate::metric::{Glider, Hit, Scan};
use crate::settling::{Pull, Terrain};
use crate::surface::Surface;

/// Recentering does the rest.
const PRECISION: f64 = 1e-4;
/// Only the farthest object pulls in each of so many sectors of a quadrant, so that a crowd counts no more
/// than one object far out.
const SECTORS: usize = 6;
/// With more objects to a center there is a sample, which has one in each cell this many radii wide.
const MOST_OBJECTS: usize = 1000;
const CELL: f64 = 0.08;

pub(crate) struct Gliding<'a, M: Surface> {
    ground: Ground<'a, M>,
    tree: &'a KdTree,
    sample: Option<KdTree>,
    hopping: Hopping<M::Center>,
    /// The best centers for the sample, and their radius on it.
    record: Option<(Vec<M::Center>, f64)>,
    /// The least radius that is known to be at the bottom of its basin.
    polished: f64,
}

struct Ground<'a, M: Surface> {
    metric: &'a M,
    fixed: &'a [M::Center],
    budget: &'a Budget,
}

impl<'a, M: Surface> Gliding<'a, M> {
    pub(crate) fn new(
        metric: &'a M,
        tree: &'a KdTree,
        fixed: &'a [M::Center],
        seed: u64,
        budget: &'a Budget,
    ) -> Self {
        let (ground, hopping) = (Ground { metric, fixed, budget }, Hopping::new(seed, PRECISION));
        Self { ground, tree, sample: None, hopping, record: None, polished: f64::INFINITY }
    }
}

impl<M: Surface> Glider<M::Center> for Gliding<'_, M> {
    fn advance(&mut self, best: &[M::Center], radius: f64, work: Work) -> Option<Vec<M::Center>> {
        let Self { ground, tree, sample, hopping, record, polished } = self;
        let start: Vec<M::Center> = if radius < *polished {
            (*polished, *record) = (radius, None);
            best.to_vec()
        } else {
            if sample.is_none() && tree.objects.len() > MOST_OBJECTS * best.len() {
                let typical = KdTree::groups(ground.metric, &tree.objects, CELL * radius).1;
                ground.budget.spend(200 * tree.objects.len());
                *sample = Some(Scan::of(ground.metric, &typical));
            }
            let Some(sample) = sample else {
                let found =
                    ground.on(tree, |terrain| hopping.advance(terrain, (best, radius), work))?;
                *polished = found.1 * (1.0 - PRECISION);
                return Some(found.0);
            };
            let (centers, least) = record.get_or_insert_with(|| {
                let settled =
                    ground.on(sample, |terrain| hopping.polished(terrain, best.to_vec(), radius));
                (settled.centers, settled.radius)
            });
            let found =
                ground.on(sample, |terrain| hopping.advance(terrain, (centers, *least), work));
            record.insert(found?).0.clone()
        };
        let settled = ground.on(tree, |terrain| hopping.polished(terrain, start, radius));
        *polished = polished.min(settled.radius * (1.0 - 10.0 * PRECISION));
        (settled.radius < radius).then_some(settled.centers)
    }
}

impl<M: Surface> Ground<'_, M> {
    fn on<T>(&self, tree: &KdTree, task: impl FnOnce(&Terrain<'_, M>) -> T) -> T {
        let pulls = &|centers: &[M::Center], floor: f64| self.pulls(tree, centers, floor);
        task(&Terrain { metric: self.metric, pulls, budget: self.budget })
    }

    fn pulls(&self, tree: &KdTree, centers: &[M::Center], floor: f64) -> Vec<Pull<M::Center>> {
        let all: Vec<M::Center> = [centers, self.fixed].concat();
        let hits: Vec<Hit> = tree.beyond(self.metric, &all, floor);
        self.budget.spend(4 * tree.objects.len() + if M::IS_FLAT { 30 } else { 1000 } * hits.len());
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
