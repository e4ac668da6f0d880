//! Places, arranged by the vertices of their edges.

use std::sync::Arc;

use super::ball::Ball;
use super::graph::Spot;
use super::metric::Paths;
use crate::metric::CenterIndex;

/// Where arcs run one way, centers are neighbours if they share one of about so many objects.
const SHARED_OBJECTS: usize = 8;

pub(super) struct Index {
    spots: Vec<Spot>,
    /// Each end of a place's edge, with the place's number. In rising order.
    by_vertex: Vec<(u32, u32)>,
}

impl Index {
    pub(super) fn new(spots: &[Spot]) -> Self {
        let mut by_vertex: Vec<(u32, u32)> = spots
            .iter()
            .zip(0..)
            .flat_map(|(spot, number)| spot.ends.map(|end| (end, number)))
            .collect();
        by_vertex.sort_unstable();
        by_vertex.dedup();
        Self { spots: spots.to_vec(), by_vertex }
    }

    fn at(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let onward = self.by_vertex[self.by_vertex.partition_point(|it| it.0 < vertex)..].iter();
        onward.take_while(move |it| it.0 == vertex).map(|it| it.1)
    }

    /// The places within `radius` of a center.
    pub(super) fn within(&self, paths: &Paths<'_>, center: &Spot, radius: f64) -> Vec<u32> {
        paths.outward.from(&[*center], |field| {
            field.settle_within(radius);
            let (search, mut found) = (&field.search, Vec::new());
            for &vertex in search.labelled() {
                found.extend(self.at(vertex).filter(|&number| {
                    let spot = &self.spots[number as usize];
                    let is_turn =
                        vertex == spot.ends[0] || search.distance(spot.ends[0]).is_infinite();
                    is_turn
                        && spot.by_ends(|end| search.distance(end)).min(spot.along_to(center))
                            <= radius
                }));
            }
            paths.budget.spend(100 * search.labelled().len());
            found
        })
    }
}

impl<'a> CenterIndex<Paths<'a>> for Index {
    fn of(_: &Paths<'a>, centers: &[Spot]) -> Self {
        Self::new(centers)
    }

    fn nearest(&self, paths: &Paths<'a>, to: &Spot) -> u32 {
        if let Some(same) = self.at(to.ends[0]).find(|&it| self.spots[it as usize] == *to) {
            return same;
        }
        paths.inward.from(&[*to], |field| {
            let (mut best, mut seen) = ((0, f64::INFINITY), 0);
            while let Some(&vertex) = field.search.labelled().get(seen) {
                for number in self.at(vertex) {
                    let distance = field.nearest(&self.spots[number as usize], best.1).1;
                    best = if distance < best.1 { (number, distance) } else { best };
                }
                seen += 1;
                while seen == field.search.labelled().len() && field.search.frontier() < best.1 {
                    field.settle_within(field.search.frontier());
                }
            }
            best.0
        })
    }

    fn apart(paths: &Paths<'a>, one: &Spot, other: &Spot) -> f64 {
        paths.outward.from(&[*other], |field| field.nearest(one, f64::INFINITY).1)
    }

    fn around(&self, paths: &Paths<'a>, center: &Spot, reach: f64) -> Vec<u32> {
        if paths.graph.is_two_way() {
            return self.within(paths, center, reach);
        }
        let objects: Vec<u32> = paths.reached(center, reach / 2.0);
        let shared = objects.iter().step_by(objects.len() / SHARED_OBJECTS + 1);
        shared.flat_map(|&object| self.reaching(paths, &[object], reach / 2.0)).collect()
    }

    fn reaching(&self, paths: &Paths<'a>, objects: &[u32], radius: f64) -> Vec<u32> {
        let balls: Vec<(&Spot, Arc<Ball>)> =
            objects.iter().map(|&it| (paths.spot(it), paths.ball(it, radius))).collect();
        let Some((own, ball)) = balls.last() else { return Vec::new() };
        let vertices =
            ball.vertices.iter().zip(&ball.distances).filter(|it| *it.1 <= radius).map(|it| *it.0);
        let mut near: Vec<u32> =
            vertices.chain([own.ends[0]]).flat_map(|vertex| self.at(vertex)).collect();
        near.sort_unstable();
        near.dedup();
        paths.budget.spend(30 * ball.vertices.len());
        near.retain(|&it| {
            balls.iter().all(|(own, ball)| ball.distance(own, &self.spots[it as usize]) <= radius)
        });
        near
    }
}
