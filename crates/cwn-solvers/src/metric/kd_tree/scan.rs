//! The tree as the engine sees it.

use rayon::prelude::*;

use super::batch::{Coordinates, Entry, Lane};
use super::clusters::{self, Share};
use super::embedded::Embedded;
use super::nearest::{Accuracy, Query};
use super::tree::{KdTree, Node};
use super::{gaps, groups, loads, undercovered};
use crate::metric::{CenterIndex, Hit, Loads, Scan, Snap, Survey};
use crate::search::Budget;

impl<M: Embedded> Scan<M> for KdTree {
    type Share = Share;

    fn of(metric: &M, objects: &[u32]) -> Self {
        Self::new(objects.par_iter().with_min_len(2048).map(|&it| metric.envelope(it)).collect())
    }

    fn objects(&self) -> &[u32] {
        &self.objects
    }

    fn beyond(&self, metric: &M, centers: &[M::Center], threshold: f64) -> Vec<Hit> {
        Query { tree: self, metric, centers, threshold, accuracy: Accuracy::Exact }.hits()
    }

    fn clusters(&self, metric: &M, centers: &[M::Center]) -> Vec<Vec<Share>> {
        clusters::find(self, metric, centers)
    }

    fn farthest(&self, metric: &M, cluster: &[Share], center: &M::Center, _: f64) -> (u32, f64) {
        clusters::farthest(self, metric, cluster, center)
    }

    fn unreached(
        &self,
        metric: &M,
        members: &[Share],
        centers: &[M::Center],
        radius: f64,
    ) -> Option<Self> {
        let kept = |Entry { object, middle, inner, outer }: Entry<Lane<'_>>| {
            let middle = M::point(&middle);
            let reaches = |center: &M::Center| {
                let apart_sq = center.apart_sq(&middle);
                apart_sq <= M::span(radius + outer).powi(2)
                    && (M::at_most(apart_sq.sqrt()) - inner <= radius
                        || metric.is_within(object, center, radius))
            };
            (!centers.iter().any(reaches)).then_some(Entry { object, middle, inner, outer })
        };
        let entries = members.iter().flat_map(|share| share.members(self)).filter_map(kept);
        Some(entries.collect()).filter(|it: &Vec<Entry<M::Center>>| !it.is_empty()).map(Self::new)
    }

    fn farthest_first(
        &self,
        metric: &M,
        far: Option<Vec<Hit>>,
        radius: f64,
        slack: f64,
        budget: &Budget,
        place: impl FnMut(u32) -> Option<M::Center>,
    ) {
        gaps::Update { tree: self, metric, added: None, slack }.run(far, radius, budget, place);
    }

    fn undercovered(
        &self,
        metric: &M,
        cover: &[(M::Center, f32)],
        radius: f64,
        budget: &Budget,
    ) -> Vec<u32> {
        undercovered::Undercovered { tree: self, metric, radius, budget }.run(cover)
    }

    fn count_near(&self, _: &M, center: &M::Center, radius: f64) -> usize {
        let mut count = 0;
        self.within(center, radius, 0, |_, _| count += 1);
        count
    }

    fn groups(metric: &M, objects: &[u32], width: f64) -> (Vec<u32>, Vec<u32>) {
        groups::find(metric, objects, width)
    }

    fn loads(
        metric: &M,
        survey: &Survey<'_>,
        snap: Option<&Snap<'_, M>>,
        budget: &Budget,
    ) -> Loads<M::Center> {
        loads::find(metric, survey, snap, budget)
    }
}

impl<M: Embedded> CenterIndex<M> for KdTree {
    fn of(_: &M, centers: &[M::Center]) -> Self {
        Self::of_points(centers)
    }

    fn nearest(&self, _: &M, to: &M::Center) -> u32 {
        self.nearest_to(to)
    }

    fn apart(_: &M, one: &M::Center, other: &M::Center) -> f64 {
        one.apart_sq(other).sqrt()
    }

    fn around(&self, _: &M, center: &M::Center, reach: f64) -> Vec<u32> {
        let mut near: Vec<u32> = Vec::new();
        self.within(center, reach, 0, |slot, _| near.push(self.objects[slot]));
        near
    }

    fn reaching(&self, metric: &M, objects: &[u32], radius: f64) -> Vec<u32> {
        let envelopes: Vec<_> = objects.iter().map(|&object| metric.envelope(object)).collect();
        // An envelope is rounded, and must not hide a center that just reaches its object.
        let limit_sq =
            |outer: f64| M::span(radius + outer + metric.rounding(radius + outer)).powi(2);
        let enters = |_: &_, node: Node<'_>| {
            envelopes.iter().all(|it| node.nearest_sq(&it.middle) <= limit_sq(it.outer))
        };
        let mut near: Vec<u32> = Vec::new();
        self.leaves(self.root(), &enters, &mut |number: usize| {
            let (batch, mut lanes) = (self.batch(number), u32::MAX);
            for envelope in &envelopes {
                let all = batch.distances_sq(&envelope.middle);
                let limit_sq = limit_sq(envelope.outer);
                lanes &=
                    all.iter().rev().fold(0, |bits, &it| bits << 1 | u32::from(it <= limit_sq));
            }
            near.extend(
                batch.objects.iter().zip(0..).filter(|it| lanes >> it.1 & 1 == 1).map(|it| it.0),
            );
        });
        near
    }
}

#[cfg(test)]
mod tests {
    use cwn_geom::{Objects, Point, Shape};
    use fastrand::Rng;

    use super::*;
    use crate::metric::Metric;
    use crate::metric::plane::Plane;

    fn scatter(rng: &mut Rng, count: usize) -> Objects {
        let shapes = (0..count).map(|_| {
            let at = Point::new(rng.f64() * 100.0, rng.f64() * 100.0);
            let size = if rng.u8(..50) == 0 { 40.0 } else { 2.0 };
            let mut near = || at + Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * size;
            let corners = [near(), near(), near(), near(), near()];
            match rng.u8(..4) {
                0 => Shape::point(at),
                1 => Shape::disk(at, size * rng.f64()),
                2 => Shape::polyline(corners),
                _ => Shape::polygon(corners),
            }
        });
        Objects::from_shapes(shapes).unwrap()
    }

    #[test]
    fn the_batched_scan_equals_a_plain_loop() {
        let mut rng = Rng::with_seed(1);
        for (count, k) in [(1, 1), (31, 3), (33, 40), (700, 1), (9000, 25), (900, 2500)] {
            let objects = scatter(&mut rng, count);
            let plane = Plane::as_given(&objects);
            let tree = plane.scan();
            let centers: Vec<_> =
                (0..k).map(|_| Point::new(rng.f64() * 120.0, rng.f64() * 120.0)).collect();
            let plain: Vec<_> = objects
                .iter()
                .map(|object| centers.iter().map(|&at| object.distance(at)).fold(1e9, f64::min))
                .collect();
            let to_own = |hit: &Hit| {
                objects.object(hit.object as usize).distance(centers[hit.center as usize])
            };
            for threshold in [-1.0, 0.0, 7.0, 30.0] {
                let mut hits = tree.beyond(&plane, &centers, threshold);
                hits.sort_by_key(|hit| hit.object);
                let found: Vec<_> = hits.iter().map(|h| (h.object as usize, h.distance)).collect();
                let expected = plain.iter().copied().enumerate().filter(|&(_, d)| d > threshold);
                assert_eq!(found, expected.collect::<Vec<_>>());
                assert!(hits.iter().all(|hit| to_own(hit) == hit.distance));
            }
            let mut nearest = vec![None; count];
            for (shares, center) in tree.clusters(&plane, &centers).into_iter().zip(&centers) {
                for (share, entry) in shares
                    .into_iter()
                    .flat_map(|it| it.members(&tree).map(move |entry| (it, entry)))
                {
                    let distance = objects.object(entry.object as usize).distance(*center);
                    assert!(distance <= share.reach::<Plane<'_>>(&tree, center));
                    assert_eq!(nearest[entry.object as usize].replace(distance), None);
                }
            }
            assert!(nearest.into_iter().eq(plain.iter().copied().map(Some)));
            let (budget, options) = (Budget::default(), crate::Limits::default());
            let context = crate::model::Context::free(&plane, &tree, &budget, &options);
            assert_eq!(context.radius(&centers, 50.0), plain.iter().copied().fold(0.0, f64::max));
        }
    }
}
