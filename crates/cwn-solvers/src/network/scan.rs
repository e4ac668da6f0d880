//! Objects against many centers at once, by one search from all of those.

use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::graph::Spot;
use super::loads;
use super::metric::Paths;
use crate::budget::Budget;
use crate::metric::{Hit, Loads, Scan, Snap, Survey, UNDERCOVERED};

/// Of undercovered objects within this many radii of one another, only the worst is taken.
const SPACING: f64 = 0.5;
/// A center of a fractional cover with less weight is not worth a search.
const LIGHT: f32 = 0.004;

pub(super) struct List(Vec<u32>);

impl<'a> Scan<Paths<'a>> for List {
    type Share = u32;

    fn of(paths: &Paths<'a>, objects: &[u32]) -> Self {
        let mut objects: Vec<u32> = objects.to_vec();
        paths.sort(&mut objects);
        Self(objects)
    }

    fn objects(&self) -> &[u32] {
        &self.0
    }

    fn beyond(&self, paths: &Paths<'a>, centers: &[Spot], threshold: f64) -> Vec<Hit> {
        let far = if centers.is_empty() { f64::INFINITY } else { paths.far };
        paths.outward.from(centers, |field| {
            let hit = |(&object, slot): (&u32, u32)| {
                let (center, distance) = field.nearest(paths.spot(object), f64::INFINITY);
                Hit { object, center, distance: distance.min(far), slot }
            };
            self.0.iter().zip(0..).map(hit).filter(|hit| hit.distance > threshold).collect()
        })
    }

    fn clusters(&self, paths: &Paths<'a>, centers: &[Spot]) -> Vec<Vec<u32>> {
        let mut clusters: Vec<Vec<u32>> = vec![Vec::new(); centers.len()];
        self.beyond(paths, centers, -1.0)
            .iter()
            .for_each(|hit| clusters[hit.center as usize].push(hit.object));
        clusters
    }

    fn farthest(&self, paths: &Paths<'a>, cluster: &[u32], center: &Spot) -> u32 {
        paths.outward.from(&[*center], |field| {
            let distances = cluster
                .iter()
                .map(|&object| (object, field.nearest(paths.spot(object), f64::INFINITY).1));
            distances.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |it| it.0)
        })
    }

    fn unreached(
        &self,
        paths: &Paths<'a>,
        members: &[u32],
        centers: &[Spot],
        radius: f64,
    ) -> Option<Self> {
        let objects: Vec<u32> = paths.outward.from(centers, |field| {
            members
                .iter()
                .copied()
                .filter(|&object| field.nearest(paths.spot(object), radius).1 > radius)
                .collect()
        });
        (!objects.is_empty()).then_some(Self(objects))
    }

    fn farthest_first(
        &self,
        paths: &Paths<'a>,
        far: Option<Vec<Hit>>,
        radius: f64,
        leeway: f64,
        budget: &Budget,
        mut place: impl FnMut(u32) -> Option<Spot>,
    ) {
        // Each object has an upper bound on its distance, which is brought up to date when it is the largest.
        let mut gaps: BinaryHeap<(u64, u32)> = match far {
            Some(far) => far.iter().map(|hit| (hit.distance.to_bits(), hit.object)).collect(),
            None => self.0.iter().map(|&object| (f64::INFINITY.to_bits(), object)).collect(),
        };
        paths.outward.from(&[], |field| {
            while let Some((bits, object)) = gaps.pop() {
                let known = f64::from_bits(bits);
                let distance = field.nearest(paths.spot(object), known).1.min(known);
                budget.spend(100);
                if distance > radius && distance * (1.0 + leeway) < known {
                    gaps.push((distance.to_bits(), object));
                } else if distance > radius {
                    let Some(center) = place(object) else { break };
                    field.add(center);
                }
            }
        });
    }

    fn undercovered(
        &self,
        paths: &Paths<'a>,
        cover: &[(Spot, f32)],
        radius: f64,
        budget: &Budget,
    ) -> Vec<u32> {
        let mut coverage: Vec<f32> = vec![0.0; paths.objects.len()];
        for some in cover.chunks(64).take_while(|_| !budget.is_over()) {
            let heavy = some.par_iter().filter(|it| it.1 > LIGHT);
            for (objects, weight) in heavy
                .map(|(center, weight)| (paths.reached(center, radius), weight))
                .collect::<Vec<_>>()
            {
                objects.into_iter().for_each(|object| coverage[object as usize] += weight);
            }
        }
        let mut objects: Vec<u32> =
            self.0.iter().copied().filter(|&it| coverage[it as usize] < UNDERCOVERED).collect();
        let remoteness = |object: u32| paths.spot(object).access;
        objects.sort_by(|&a, &b| {
            coverage[a as usize]
                .total_cmp(&coverage[b as usize])
                .then(remoteness(b).total_cmp(&remoteness(a)))
        });
        paths.spaced(objects, |&object| *paths.spot(object), SPACING * radius)
    }

    fn count_near(&self, paths: &Paths<'a>, center: &Spot, radius: f64) -> usize {
        paths.reached(center, radius).len()
    }

    fn groups(paths: &Paths<'a>, objects: &[u32], width: f64) -> (Vec<u32>, Vec<u32>) {
        let (groups, typical) = loads::groups(paths, objects, width);
        (groups, typical.into_iter().map(|it| it.0).collect())
    }

    fn loads(
        paths: &Paths<'a>,
        survey: &Survey<'_>,
        _: Option<&Snap<'_, Paths<'a>>>,
        budget: &Budget,
    ) -> Loads<Spot> {
        loads::find(paths, survey, budget)
    }
}
