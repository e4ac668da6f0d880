//! The highest gain along one edge.
//!
//! On a stretch that an object does not join, its distance is the least of some linear ones. So what it gives is convex
//! there, and it has a bonus only if it has one at an end. A stretch is cut at its objects, and then halved.

use std::collections::BTreeMap;

use super::graph::Spot;
use super::ranges::PathRanges;
use crate::metric::{Aim, Bids};
use crate::search::Budget;

pub(super) struct Along<'a, 'p> {
    ranges: &'a PathRanges<'a, 'p>,
    bids: Bids<'a>,
    edge: u32,
    /// The slots that may give anything, each with its distances from the ends.
    near: Vec<(usize, [f64; 2])>,
    budget: &'a Budget,
}

impl<'a, 'p> Along<'a, 'p> {
    pub(super) fn new(
        ranges: &'a PathRanges<'a, 'p>,
        bids: Bids<'a>,
        edge: u32,
        budget: &'a Budget,
    ) -> Self {
        let (graph, index) = (ranges.paths.graph, &ranges.index);
        let own = index
            .at(graph.spot(edge, 0.0).ends[0])
            .filter(|&it| index.spots[it as usize].edge == edge);
        let mut near: BTreeMap<usize, [f64; 2]> =
            own.map(|it| (it as usize, [f64::INFINITY; 2])).collect();
        for (end, fraction) in [0.0, 1.0].into_iter().enumerate() {
            for (slot, distance) in ranges.within(&graph.spot(edge, fraction), budget) {
                near.entry(slot as usize).or_insert([f64::INFINITY; 2])[end] = distance;
            }
        }
        Self { ranges, bids, edge, near: near.into_iter().collect(), budget }
    }

    /// What no allowed point exceeds, the best that was found, and its gain. Some other place gains `best`. `None` if the
    /// search ends first.
    pub(super) fn search(&self, aim: Aim, best: f64) -> Option<(f64, Spot, f64)> {
        let paths = self.ranges.paths;
        let mut open: Vec<[f64; 2]> = paths.allowed.on(self.edge).collect();
        let (mut highest, mut peak): (f64, (f64, f64)) = (0.0, (open.first()?[0], 0.0));
        while let Some(stretch @ [low, high]) = open.pop() {
            (!self.budget.is_over()).then_some(())?;
            let (gains, most, mut inside) = self.over(stretch);
            for (fraction, gain) in stretch.into_iter().zip(gains) {
                peak = if gain > peak.1 { (fraction, gain) } else { peak };
            }
            let middle: f64 = match inside.len() {
                0 => low.midpoint(high),
                count => *inside.select_nth_unstable_by(count / 2, f64::total_cmp).1,
            };
            match aim.is_settled(most, peak.1, best.max(peak.1)) || middle <= low || middle >= high
            {
                true => highest = highest.max(most),
                false => open.extend([[low, middle], [middle, high]]),
            }
        }
        Some((highest, paths.graph.spot(self.edge, peak.0), peak.1))
    }

    /// The gains at the ends of a stretch, what no point of it exceeds, and where objects join between the ends.
    fn over(&self, stretch @ [low, high]: [f64; 2]) -> ([f64; 2], f64, Vec<f64>) {
        let ends: [Spot; 2] = stretch.map(|it| self.ranges.paths.graph.spot(self.edge, it));
        let ways: [[f64; 2]; 2] = ends.map(|it| it.leaving());
        let (mut gains, mut convex, mut rest, mut inside) =
            ([0.0; 2], [0.0_f64; 2], 0.0, Vec::new());
        for &(slot, [first, second]) in &self.near {
            let (spot, range) = (&self.ranges.index.spots[slot], self.ranges.ranges[slot]);
            let (price, bonus) = (self.bids.prices[slot], self.bids.bonus(slot, range));
            let given: [Option<f64>; 2] = [0, 1].map(|end| {
                let distance: f64 =
                    (ways[end][0] + first).min(ways[end][1] + second).min(ends[end].along_to(spot));
                (distance <= range).then(|| price - self.bids.weights[slot] * distance)
            });
            (0..2).for_each(|end| gains[end] += given[end].unwrap_or(0.0));
            if spot.edge == self.edge && low < spot.fraction && spot.fraction < high {
                rest += price;
                inside.push(spot.fraction);
            } else if given != [None; 2] {
                rest += bonus;
                (0..2).for_each(|end| convex[end] += given[end].map_or(0.0, |it| it - bonus));
            }
        }
        self.budget.spend(100 + 20 * self.near.len());
        (gains, convex[0].max(convex[1]) + rest, inside)
    }
}
