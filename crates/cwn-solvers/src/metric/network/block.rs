//! The candidates on the edges of one *block*: some vertices with consecutive numbers, which are a region if the numbering
//! follows place.
//!
//! They are the allowed vertices, and the maximal cliques of the [`intervals`] on each edge. Most edges need no closer
//! look, as one candidate reaches all that their two ends do.

use std::cmp::Reverse;

use super::chains::dearest;
use super::graph::Spot;
use super::intervals::{self, Interval};
use super::members::{Member, Members};
use crate::search::Budget;
use crate::set_cover::ones;

/// A candidate is held against so many others. The search drops the rest of those that are outdone, and is quicker at it.
const RIVALS: usize = 128;

/// Sets of a block's members, as bits end to end.
struct Sets {
    width: usize,
    bits: Vec<u64>,
}

impl Sets {
    fn new(members: usize, count: usize) -> Self {
        let width = members.div_ceil(64).max(1);
        Self { width, bits: vec![0; width * count] }
    }

    fn get(&self, set: usize) -> &[u64] {
        &self.bits[set * self.width..][..self.width]
    }

    /// Only the first few are asked.
    fn holds(&self, members: &[u64]) -> bool {
        let is_superset = |set: &[u64]| members.iter().zip(set).all(|(own, all)| own & !all == 0);
        self.bits.chunks_exact(self.width).take(RIVALS).any(is_superset)
    }
}

fn flip(set: &mut [u64], member: u32) {
    set[member as usize / 64] ^= 1 << (member % 64);
}

fn members_of(set: &[u64]) -> impl Iterator<Item = u32> {
    set.iter().zip(0..).flat_map(|(&bits, word)| ones(bits).map(move |bit| 64 * word + bit))
}

/// Places, each with what it reaches. Few reach only a subset of what an earlier one does.
struct Family {
    spots: Vec<Spot>,
    reaches: Sets,
}

impl Family {
    /// Of the places that reach anything, about those that no other outdoes.
    fn maximal(places: impl Iterator<Item = (Spot, usize)>, sets: &Sets) -> Self {
        let size = |set: usize| sets.get(set).iter().map(|it| it.count_ones()).sum::<u32>();
        let mut places: Vec<(Spot, usize)> = places.filter(|it| size(it.1) > 0).collect();
        places.sort_by_cached_key(|it| Reverse(size(it.1)));
        let mut family = Self { spots: Vec::new(), reaches: Sets { bits: Vec::new(), ..*sets } };
        places.into_iter().for_each(|(spot, set)| family.offer(spot, sets.get(set)));
        family
    }

    fn offer(&mut self, spot: Spot, reach: &[u64]) {
        if !self.reaches.holds(reach) {
            self.spots.push(spot);
            self.reaches.bits.extend(reach);
        }
    }
}

struct Block<'a, 'p> {
    of: &'a Members<'a, 'p>,
    /// Those that come near, in rising order. They go by their position here.
    near: Vec<u32>,
    /// The ends of its edges, in rising order.
    corners: Vec<u32>,
    /// For each, the members that it reaches, and those that it reaches with its dearest edge to spare.
    reached: Sets,
    deep: Sets,
}

/// Those that reach a member from `known` on.
pub(super) fn candidates(
    of: &Members<'_, '_>,
    block: u32,
    known: u32,
    budget: &Budget,
) -> Vec<(Spot, Vec<u32>)> {
    let (graph, allowed) = (of.paths.graph, &of.paths.allowed);
    let edges: Vec<u32> = of.edges_of(block);
    let block = Block::new(of, &edges);
    let corner = |end: u32| block.corners.partition_point(|&it| it < end);
    let ends: Vec<[usize; 2]> =
        edges.iter().map(|&it| graph.edges[it as usize].0.map(corner)).collect();
    let mut spots: Vec<Option<Spot>> = vec![None; block.corners.len()];
    for (&edge, ends) in edges.iter().zip(&ends) {
        for (end, along) in [(0, 0.0), (1, 1.0)] {
            if allowed.on(edge).any(|it| it[end] == along) {
                spots[ends[end]] = Some(graph.spot(edge, along));
            }
        }
    }
    let spots = spots.into_iter().zip(0..).filter_map(|it| Some((it.0?, it.1)));
    let mut family = Family::maximal(spots, &block.reached);
    let inside: usize =
        edges.iter().zip(ends).map(|it| block.offer_inside(*it.0, it.1, &mut family)).sum();
    let entries: u32 = block.reached.bits.iter().map(|it| it.count_ones()).sum();
    budget.spend(
        inside + 6 * entries as usize + (300 + 4 * family.spots.len().min(RIVALS)) * edges.len(),
    );
    let family = Family::maximal(family.spots.iter().copied().zip(0..), &family.reaches);
    let numbers = |set: usize| {
        members_of(family.reaches.get(set)).map(|it| block.near[it as usize]).collect()
    };
    let found = family.spots.iter().copied().zip((0..).map(numbers));
    found.filter(|it: &(Spot, Vec<u32>)| it.1.last().is_some_and(|&last| last >= known)).collect()
}

impl<'a, 'p> Block<'a, 'p> {
    fn new(of: &'a Members<'a, 'p>, edges: &[u32]) -> Self {
        let all = edges.iter().map(|&it| of.paths.graph.edges[it as usize]);
        let mut ends: Vec<(u32, f64)> =
            all.flat_map(|it| it.0.map(|end| (end, dearest(it.1)))).collect();
        ends.sort_unstable_by_key(|it| it.0);
        ends.dedup_by(|later, first| {
            (later.0 == first.0).then(|| first.1 = first.1.max(later.1)).is_some()
        });
        let words = || ends.chunk_by(|a, b| a.0 / 64 == b.0 / 64);
        let mut near: Vec<u32> =
            words().flat_map(|it| of.in_word(it[0].0 / 64)).map(|it| it.0).collect();
        near.extend(edges.iter().flat_map(|&it| of.on_edge(it)));
        near.sort();
        near.dedup();
        let [mut reached, mut deep] = [(); 2].map(|()| Sets::new(near.len(), ends.len()));
        let mut first: usize = 0;
        for run in words() {
            let (mut wanted, mut corners, mut position): (u64, [usize; 64], usize) =
                (0, [0; 64], 0);
            for (&(vertex, _), corner) in run.iter().zip(first..) {
                (wanted, corners[vertex as usize % 64]) = (wanted | 1 << (vertex % 64), corner);
            }
            for &(number, word) in of.in_word(run[0].0 / 64) {
                position += near[position..].iter().take_while(|&&it| it < number).count();
                let Member { ball, .. } = &of.all[number as usize];
                let word = ball.words[word as usize];
                for bit in ones(word.bits & wanted) {
                    let (left, corner) =
                        (of.radius - ball.in_word(word, bit), corners[bit as usize]);
                    let at = corner * reached.width + position / 64;
                    reached.bits[at] |= u64::from(left >= 0.0) << (position % 64);
                    deep.bits[at] |= u64::from(left >= ends[corner].1) << (position % 64);
                }
            }
            first += run.len();
        }
        Self { of, near, corners: ends.into_iter().map(|it| it.0).collect(), reached, deep }
    }

    /// Offers the places along an edge between two corners, and returns the work.
    fn offer_inside(&self, edge: u32, corners: [usize; 2], family: &mut Family) -> usize {
        let (paths, radius) = (self.of.paths, self.of.radius);
        let [first, second] = corners.map(|it| self.reached.get(it));
        let mut perhaps: Vec<u64> =
            first.iter().zip(second).map(|(one, other)| one | other).collect();
        for position in
            self.of.on_edge(edge).iter().map(|own| self.near.partition_point(|it| it < own))
        {
            perhaps[position / 64] |= 1 << (position % 64);
        }
        if perhaps.iter().all(|&it| it == 0) || family.reaches.holds(&perhaps) {
            return 0;
        }
        let (ends, costs) = paths.graph.edges[edge as usize];
        let mut whole: Vec<u64> = vec![0; perhaps.len()];
        for end in (0..2).filter(|&end| costs[1 - end].is_finite()) {
            whole.iter_mut().zip(self.deep.get(corners[end])).for_each(|(all, deep)| *all |= deep);
        }
        perhaps.iter_mut().zip(&whole).for_each(|(doubtful, whole)| *doubtful &= !whole);
        let (mut parts, mut work): (Vec<(Interval, u32)>, usize) = (Vec::new(), 0);
        for position in members_of(&perhaps) {
            let Member { spot, ball } = &self.of.all[self.near[position as usize] as usize];
            let (left, own) =
                (ends.map(|end| radius - ball.at(end)), Some(spot).filter(|it| it.edge == edge));
            for part in intervals::reaching(costs, left, own, radius) {
                match part {
                    intervals::WHOLE => flip(&mut whole, position),
                    _ => parts.push((part, position)),
                }
            }
            work += 80;
        }
        for stretch @ [low, high] in paths.allowed.on(edge) {
            let events = intervals::events(&parts, stretch);
            if events.is_empty() {
                family.offer(paths.graph.spot(edge, low.midpoint(high)), &whole);
            }
            for (at, event) in events.iter().enumerate() {
                flip(&mut whole, event.member);
                if let Some(middle) =
                    events.get(at + 1).and_then(|next| intervals::clique(event, next))
                {
                    family.offer(paths.graph.spot(edge, middle), &whole);
                    work += 2 * family.spots.len().min(RIVALS);
                }
            }
        }
        work + 60 * parts.len()
    }
}
