//! The candidates of a working set along the edges.
//!
//! The places of an edge that reach a member are up to three closed intervals: those that leave by either end, and those
//! around its own point. A way that is closed leaves only the end or that point itself. The
//! candidates of an edge are the *maximal cliques* of those intervals. One that holds an end is that
//! vertex's, and is dropped if the vertex is outdone along any of its edges.
//!
//! Vertices go in *blocks* of consecutive numbers, which are regions if the numbering follows place.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::ball::Ball;
use super::graph::Spot;
use super::index::Index;
use super::paths::Paths;
use crate::metric::{Arrange, Metric, list_each};
use crate::search::{Budget, Work};
use crate::set_cover::{Incidence, maximal};

const BLOCK: u32 = 256;

pub(crate) struct Arrangement<'a, 'p> {
    paths: &'a Paths<'p>,
    radius: f64,
    members: Vec<Member>,
    /// The members in rising order that have a vertex in each, or their own edge's first, with that part
    /// of the ball.
    blocks: HashMap<u32, Vec<(u32, Range<usize>)>>,
    /// The members on each edge.
    own: HashMap<u32, Vec<u32>>,
    /// With more members than sites, they have no balls. A reach is then searched from its center, among these.
    spots: Option<Index>,
}

struct Member {
    spot: Spot,
    ball: Arc<Ball>,
    /// Intervals are cut at this, a little beyond its radius.
    radius: f64,
}

/// A vertex of the block that is being listed.
#[derive(Default)]
struct Corner {
    /// The members that reach it, each with how much farther.
    members: Vec<(u32, f64)>,
    candidate: Option<Spot>,
    is_outdone: bool,
}

impl<'a, 'p> Arrangement<'a, 'p> {
    pub(super) fn new(paths: &'a Paths<'p>, radius: f64) -> Self {
        let (members, blocks, own, spots) = Default::default();
        Self { paths, radius, members, blocks, own, spots }
    }

    fn slack(&self) -> f64 {
        self.paths.rounding(self.radius) / 9.0
    }

    /// Each object comes with what its radius is larger by. Once time is up, their balls are left small.
    pub(super) fn insert(&mut self, objects: &[(u32, f64)]) {
        let (paths, slack) = (self.paths, self.slack());
        if self.spots.is_some() || paths.has_fewer_sites(self.members.len() + objects.len()) {
            let known = self.spots.take().map(|it| it.spots).into_iter().flatten();
            let known = known.chain(self.members.drain(..).map(|it| it.spot));
            let all: Vec<Spot> = known.chain(objects.iter().map(|it| *paths.spot(it.0))).collect();
            return self.spots = Some(Index::new(&all));
        }
        let member = |&(object, more): &(u32, f64)| {
            let radius = self.radius + more + slack;
            let ball =
                paths.ball(object, if paths.budget.is_late() { 0.0 } else { radius + slack });
            Member { spot: *paths.spot(object), ball, radius }
        };
        for member in objects.par_iter().with_min_len(8).map(member).collect::<Vec<Member>>() {
            let (number, vertices, mut start) =
                (self.members.len() as u32, &member.ball.vertices, 0);
            while let Some(block) = vertices.get(start).map(|it| it / BLOCK) {
                let end = start + vertices[start..].partition_point(|it| it / BLOCK == block);
                self.blocks
                    .entry(block)
                    .or_default()
                    .push((number, std::mem::replace(&mut start, end)..end));
            }
            let home = self.blocks.entry(member.spot.ends[0] / BLOCK).or_default();
            home.extend(home.last().is_none_or(|it| it.0 != number).then_some((number, 0..0)));
            self.own.entry(member.spot.edge).or_default().push(number);
            self.members.push(member);
        }
    }

    /// The members that are near a vertex, each with how far beyond it they reach.
    fn at(&self, vertex: u32) -> impl Iterator<Item = (u32, f64)> {
        self.blocks.get(&(vertex / BLOCK)).into_iter().flatten().filter_map(
            move |(number, part)| {
                let Member { ball, radius, .. } = &self.members[*number as usize];
                let at = part.start + ball.vertices[part.clone()].binary_search(&vertex).ok()?;
                Some((*number, radius - ball.distances[at]))
            },
        )
    }

    pub(super) fn reach(&self, center: &Spot) -> Vec<u32> {
        let slack = self.slack();
        if let Some(spots) = &self.spots {
            let Paths { outward, budget, .. } = self.paths;
            let mut members: Vec<u32> =
                spots.within(outward, budget, center, self.radius + 2.0 * slack);
            members.sort_unstable();
            return members;
        }
        let by_end = |end: usize| {
            self.at(center.ends[end])
                .filter(move |it| center.access + center.leaving()[end] <= it.1 + slack)
                .map(|it| it.0)
        };
        let is_near = |&number: &u32| {
            let Member { spot, radius, .. } = &self.members[number as usize];
            center.along_to(spot) <= radius + slack
        };
        let own = self.own.get(&center.edge).into_iter().flatten().copied().filter(is_near);
        let mut members: Vec<u32> = by_end(0).chain(by_end(1)).chain(own).collect();
        members.sort();
        members.dedup();
        members
    }

    /// See [`Arrange::candidates`].
    pub(super) fn candidates(
        &self,
        known: usize,
        budget: &Budget,
        found: impl FnMut(Spot, Vec<u32>),
    ) -> Option<()> {
        let changed =
            self.blocks.iter().filter(|it| it.1.last().is_some_and(|it| it.0 as usize >= known));
        let mut blocks: Vec<u32> = changed.map(|it| *it.0).collect();
        blocks.sort_unstable();
        let list = |at: usize| self.in_block(blocks[at], known as u32, budget);
        list_each(0..blocks.len(), 1, budget, list, found)
    }

    fn in_block(&self, block: u32, known: u32, budget: &Budget) -> Vec<(Spot, Vec<u32>)> {
        let (graph, first) = (self.paths.graph, block * BLOCK);
        let vertices: Range<u32> = first..(first + BLOCK).min(graph.outward.vertex_count() as u32);
        let mut corners: Vec<Corner> = vertices.clone().map(|_| Corner::default()).collect();
        for (number, part) in &self.blocks[&block] {
            let Member { ball, radius, .. } = &self.members[*number as usize];
            for at in part.clone().filter(|&at| ball.distances[at] <= *radius) {
                corners[(ball.vertices[at] - first) as usize]
                    .members
                    .push((*number, radius - ball.distances[at]));
            }
        }
        let mut outside: HashMap<u32, usize> = HashMap::new();
        let mut found: Vec<(Spot, Vec<u32>)> = Vec::new();
        for (vertex, arc) in vertices
            .clone()
            .flat_map(|vertex| graph.outward.arcs(vertex).iter().map(move |arc| (vertex, arc)))
        {
            let ends: [u32; 2] = graph.edges[arc.tag as usize].0;
            if vertex != ends[0] && self.blocks.contains_key(&(ends[0] / BLOCK)) {
                continue;
            }
            let mut corner = |end: u32| match vertices.contains(&end) {
                true => (end - first) as usize,
                false => *outside.entry(end).or_insert_with(|| {
                    corners.push(Corner {
                        members: self.at(end).filter(|it| it.1 >= 0.0).collect(),
                        ..Corner::default()
                    });
                    corners.len() - 1
                }),
            };
            let at: [usize; 2] = [corner(ends[0]), corner(ends[1])];
            let (whole, intervals) = self.intervals(arc.tag, at.map(|it| &corners[it].members[..]));
            budget.spend(100 + 6 * whole.len() + 60 * intervals.len());
            for stretch in self.paths.stretches(arc.tag) {
                let cliques = cliques(&intervals, stretch);
                let holds = [cliques[0].0[0] <= 0.0, cliques[cliques.len() - 1].0[1] >= 1.0];
                // Of two ends that reach the same, the one with the lower number stays.
                let is_level = holds == [true; 2] && cliques.len() == 1;
                for (end, along) in
                    [0.0, 1.0].into_iter().enumerate().filter(|&(end, along)| stretch[end] == along)
                {
                    corners[at[end]].candidate = Some(graph.spot(arc.tag, along));
                    corners[at[end]].is_outdone |=
                        !holds[end] || is_level && ends[end] > ends[1 - end];
                }
                for ([low, high], mut members) in
                    cliques.into_iter().filter(|it| it.0[0] > 0.0 && it.0[1] < 1.0)
                {
                    members.extend(&whole);
                    members.sort();
                    found.push((graph.spot(arc.tag, low.midpoint(high)), members));
                }
            }
        }
        let kept = corners.iter().filter(|it| !it.is_outdone);
        found.extend(
            kept.filter_map(|it| Some((it.candidate?, it.members.iter().map(|it| it.0).collect()))),
        );
        found.retain(|it| it.1.last().is_some_and(|&last| last >= known));
        let reaches: Incidence = found.iter().map(|it| it.1.iter().copied()).collect();
        let kept: Vec<u32> = maximal(&reaches, self.members.len(), &mut budget.slice(Work::MAX));
        kept.into_iter()
            .map(|at| (found[at as usize].0, std::mem::take(&mut found[at as usize].1)))
            .collect()
    }

    /// The members that reach all of an edge, and the intervals of those that reach a part. No two
    /// intervals of one member meet.
    fn intervals(
        &self,
        edge: u32,
        [mut first, mut second]: [&[(u32, f64)]; 2],
    ) -> (Vec<u32>, Vec<([f64; 2], u32)>) {
        let [forth, back] = self.paths.graph.edges[edge as usize].1;
        let mut own = self.own.get(&edge).map_or(&[][..], Vec::as_slice);
        let mut whole: Vec<u32> = Vec::with_capacity(first.len());
        let mut parts: Vec<([f64; 2], u32)> = Vec::new();
        let next = |list: &[(u32, f64)]| list.first().map_or(u32::MAX, |it| it.0);
        while let number =
            next(first).min(next(second)).min(own.first().copied().unwrap_or(u32::MAX))
            && number < u32::MAX
        {
            let take = |list: &mut &[(u32, f64)]| {
                (next(list) == number).then(|| list.split_off_first().map(|it| it.1)).flatten()
            };
            // Rounding keeps the order of the ends, so intervals that meet still do. But on a very long edge it
            // could move one that is short of the second vertex onto it.
            let short = |fraction: f64| fraction.min(1.0_f64.next_down());
            let share = |left: f64, cost: f64| if left < cost { left / cost } else { 1.0 };
            let from_first = take(&mut first).map(|left| [0.0, share(left, back)]);
            let from_second = take(&mut second).map(|left| share(left, forth));
            let from_second =
                from_second.map(|it| [if it > 0.0 { short(1.0 - it) } else { 1.0 }, 1.0]);
            let around = (own.first() == Some(&number)).then(|| {
                let Member { spot, radius, .. } = &self.members[number as usize];
                own = &own[1..];
                let (left, [before, after]) = (radius - spot.access, spot.arriving());
                let low = if left < before { spot.fraction - share(left, forth) } else { 0.0 };
                let high =
                    if left < after { short(spot.fraction + share(left, back)) } else { 1.0 };
                if left < 0.0 { [1.0, 0.0] } else { [low, high] }
            });
            let before = parts.len();
            for [low, high] in
                [from_first, around, from_second].into_iter().flatten().filter(|it| it[0] <= it[1])
            {
                match parts[before..].last_mut() {
                    Some((last, _)) if low <= last[1] => {
                        *last = [last[0].min(low), last[1].max(high)]
                    }
                    _ => parts.push(([low, high], number)),
                }
            }
            if parts[before..].iter().any(|it| it.0[0] <= 0.0 && it.0[1] >= 1.0) {
                parts.truncate(before);
                whole.push(number);
            }
        }
        (whole, parts)
    }
}

/// The maximal sets of intervals that have a point of the `stretch` in common, in order, each with the common
/// part. Without any, there is the empty set.
fn cliques(
    intervals: &[([f64; 2], u32)],
    stretch @ [from, to]: [f64; 2],
) -> Vec<([f64; 2], Vec<u32>)> {
    let clipped =
        intervals.iter().map(|&([low, high], member)| ([low.max(from), high.min(to)], member));
    let mut waiting: Vec<([f64; 2], u32)> = clipped.filter(|it| it.0[0] <= it.0[1]).collect();
    waiting.sort_unstable_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    let (mut cliques, mut open, mut common) = (Vec::new(), Vec::<(f64, u32)>::new(), stretch);
    for ([low, high], member) in waiting {
        if low > common[1] {
            cliques.push((common, open.iter().map(|it| it.1).collect()));
            open.retain(|it| it.0 >= low);
            common[1] = open.iter().map(|it| it.0).fold(to, f64::min);
        }
        open.push((high, member));
        common = [low, common[1].min(high)];
    }
    cliques.push((common, open.iter().map(|it| it.1).collect()));
    cliques
}

impl<'p> Arrange for Paths<'p> {
    type Arrangement<'a>
        = Arrangement<'a, 'p>
    where
        Self: 'a;

    fn arrangement(&self, radius: f64) -> Arrangement<'_, 'p> {
        Arrangement::new(self, radius)
    }

    fn insert(arrangement: &mut Arrangement<'_, 'p>, objects: &[u32]) {
        arrangement
            .insert(&objects.iter().map(|&object| (object, 0.0)).collect::<Vec<(u32, f64)>>());
    }

    fn reach(arrangement: &Arrangement<'_, 'p>, center: &Spot) -> Vec<u32> {
        arrangement.reach(center)
    }

    fn candidates(
        &self,
        arrangement: &Arrangement<'_, 'p>,
        _: &[u32],
        known: usize,
        budget: &Budget,
        found: impl FnMut(Spot, Vec<u32>),
    ) -> Option<()> {
        arrangement.candidates(known, budget, found)
    }

    fn dimension(&self) -> usize {
        1
    }

    fn sort_by_place(&self, objects: &mut [u32]) {
        self.sort(objects);
    }
}
