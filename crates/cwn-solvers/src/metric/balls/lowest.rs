//! The candidates among balls in d dimensions: the lowest points of intersections.
//!
//! The places that reach some members are the intersection of those, grown by the radius. It has one
//! lowest point in any fixed direction. By Carathéodory's theorem, at most d of the members with
//! independent centers fix that point, their *basis*: it is the lowest common point of their spheres, and
//! the way up from it leads into the convex hull of their centers. Each such basis is listed.
//!
//! The balls are grown by a little more than the radius, and reach is tested at more still. So rounding
//! only adds to a reach.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cwn_geom::Ball;

use super::hull::{Hull, dot};
use crate::search::Budget;

/// A basis is kept if its weights are no more negative than this, or if it is so flat that they are unsure.
const WEIGHT_ERROR: f64 = 1e-3;
const FLAT: f64 = 1e-4;
/// Above three dimensions the bases multiply so fast that a listing with more work than this, some seconds,
/// ends the search.
const MOST_WORK: usize = 3_000_000_000;

/// What the listings of all members share.
pub(super) struct Listing<'a> {
    pub(super) growth: f64,
    /// A member is reached up to this distance.
    pub(super) credited: f64,
    pub(super) budget: &'a Budget,
    pub(super) work: AtomicUsize,
}

impl Listing<'_> {
    /// Those whose basis has `member` as its last. The `near` ones are in rising order.
    pub(super) fn candidates(
        &self,
        member: u32,
        ball: Ball<'_>,
        near: &[(u32, Ball<'_>)],
    ) -> Vec<(Vec<f64>, Vec<u32>)> {
        // No real data is aligned with this direction.
        let down: Vec<f64> =
            (1..=ball.center.len()).map(|axis| 1.3 + (axis as f64 * 1.7).sin()).collect();
        let mut search = Supports {
            listing: self,
            near,
            down,
            hull: Hull::of(ball),
            position: Vec::new(),
            scratch: Default::default(),
            found: Vec::new(),
            work: 0,
        };
        let earlier: Vec<Ball<'_>> =
            near.iter().take_while(|it| it.0 < member).map(|it| it.1).collect();
        search.extend(&earlier);
        search.report();
        search.found
    }
}

struct Supports<'a> {
    listing: &'a Listing<'a>,
    near: &'a [(u32, Ball<'a>)],
    down: Vec<f64>,
    hull: Hull<'a>,
    /// The middle of the sphere that those of the hull have in common.
    position: Vec<f64>,
    scratch: [Vec<f64>; 2],
    found: Vec<(Vec<f64>, Vec<u32>)>,
    /// Not yet reported.
    work: usize,
}

impl<'a> Supports<'a> {
    /// The work between two looks at the budget.
    const STRETCH: usize = 1_000_000;

    /// Says whether the search goes on.
    fn report(&mut self) -> bool {
        let Listing { budget, work: total, .. } = self.listing;
        let work = std::mem::take(&mut self.work);
        budget.spend(work);
        if total.fetch_add(work, Relaxed) > MOST_WORK && self.down.len() > 3 {
            budget.abandon();
        }
        !budget.is_over()
    }

    /// Lists the hull's own basis, and those that add some of the `others`. Says whether the search goes on.
    fn extend(&mut self, others: &[Ball<'a>]) -> bool {
        let Listing { growth, credited, .. } = *self.listing;
        let size = self.hull.balls[0].radius + growth;
        let radius_sq = size * size - dot(&self.position, &self.position);
        self.work += 15 * self.down.len() * self.hull.balls.len() + 3 * others.len();
        if radius_sq < 0.0 {
            return true;
        }
        self.offer(radius_sq.sqrt(), size);
        let room = if self.hull.balls.len() < self.down.len() { others.len() } else { 0 };
        for (at, &ball) in others[..room].iter().enumerate() {
            if self.work > Self::STRETCH && !self.report() {
                return false;
            }
            // A center that nearly lies in the hull is about as far from all of the common sphere.
            if self.hull.push(ball, (credited - growth) / 16.0) {
                self.hull.radical_center(growth, &mut self.position);
                let has_room = self.hull.balls.len() < self.down.len();
                let meets = |other: &&Ball<'a>| other.signed_gap(ball) <= 2.0 * credited;
                let rest: Vec<Ball<'a>> =
                    others[..if has_room { at } else { 0 }].iter().filter(meets).copied().collect();
                if !self.extend(&rest) {
                    return false;
                }
                self.position.pop();
                self.hull.pop();
            }
        }
        true
    }

    /// Keeps the lowest point of the common sphere, which has this `radius`, if the hull is its basis.
    fn offer(&mut self, radius: f64, size: f64) {
        let [across, weights] = &mut self.scratch;
        across.clone_from(&self.down);
        self.hull.split(across, weights);
        let drop = radius / dot(across, across).sqrt().max(f64::MIN_POSITIVE.sqrt());
        weights
            .iter_mut()
            .zip(&self.position)
            .for_each(|(along, middle)| *along = middle - drop * *along);
        self.hull.weigh(weights);
        if weights.iter().all(|&it| it >= -WEIGHT_ERROR) || self.hull.least_height() < FLAT * size {
            let point =
                self.hull.point(&self.position, across.iter().map(|it| it * drop).collect());
            let reached =
                self.near.iter().filter(|it| it.1.signed_distance(&point) <= self.listing.credited);
            self.work += 300 + 3 * self.near.len() * point.len();
            let reach: Vec<u32> = reached.map(|it| it.0).collect();
            self.found.push((point, reach));
        }
    }
}
