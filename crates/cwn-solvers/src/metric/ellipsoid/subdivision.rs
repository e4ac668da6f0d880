//! Candidates by *subdivision*, which needs only distances.
//!
//! A distance changes no faster than its point moves. So a member is *surely* reached from all of a cell if
//! its distance from the middle plus the cell's radius is within the radius, and *perhaps* from some of it
//! if that distance less the cell's radius is. The other members that are perhaps reached are *doubtful*.
//! Each middle is a candidate. A cell is *settled* once one candidate reaches all that it perhaps reaches,
//! and otherwise is quartered.
//!
//! **Invariant:** what any allowed place reaches, a candidate does, or a cell that is not yet settled perhaps
//! does. A middle is credited with a little more than the radius, so a small enough cell settles itself.
//!
//! **Departs** from that where two boundaries nearly touch, as they do at the last radius of a proof. Ever
//! smaller cells would line the gap. Instead the two members are found to be too far apart for any place,
//! and the cell is settled without the one and without the other.

use std::collections::HashMap;

use cwn_geom::ellipsoid::{GroundObject, Vector, chord};

use super::cell::Cell;
use super::surface::Ellipsoid;
use crate::metric::list_each;
use crate::search::{Budget, Slice, Work};

/// Cells are searched apart, as *blocks*, once they have so few members, or are no wider than the radius or
/// than so many metres. Smaller blocks find more candidates twice, and larger ones compare more.
const BLOCK_MEMBERS: usize = 64;
const SMALLEST_BLOCK: f64 = 1000.0;
/// A cell looks for members that are too far apart if it has so few in doubt, and is this share of a block.
const FEW_DOUBTFUL: usize = 4;
const STUBBORN: f64 = 1.0 / 256.0;
/// The work of bounding a distance and of measuring one: to a disk, and to any other object.
const BOUNDING: [usize; 2] = [15, 500];
const MEASURING: [usize; 2] = [800, 10_000];

pub(super) struct Subdivision<'a> {
    pub(super) metric: &'a Ellipsoid<'a>,
    pub(super) objects: &'a [u32],
    /// Only the places that reach a member from this one on are wanted.
    pub(super) known: usize,
    /// The radius, with room for the error of a distance.
    pub(super) perhaps: f64,
    /// A candidate reaches this far.
    pub(super) credited: f64,
    pub(super) budget: &'a Budget,
}

#[derive(Clone, Copy)]
struct Member<'a> {
    number: u32,
    object: GroundObject<'a>,
    disk: Option<(Vector, f64)>,
}

impl Member<'_> {
    #[inline]
    fn distance_between(&self, place: Vector, slice: &mut Slice<'_>) -> [f64; 2] {
        slice.spend(BOUNDING[usize::from(self.disk.is_none())]);
        let Some((middle, radius)) = self.disk else { return self.object.distance_between(place) };
        let apart = (middle - place).length();
        [chord::arc_at_least(apart) - radius, chord::arc_at_most(apart) - radius]
    }

    /// It measures only if the bounds are loose beside the cell and leave open whether it is perhaps reached.
    #[inline]
    fn distance_for(
        &self,
        place: Vector,
        cell: &Cell,
        radius: f64,
        slice: &mut Slice<'_>,
    ) -> [f64; 2] {
        let [low, high] = self.distance_between(place, slice);
        if high - low > cell.radius && low - cell.radius <= radius && high > radius {
            slice.spend(MEASURING[usize::from(self.disk.is_none())]);
            return [self.object.distance(place); 2];
        }
        [low, high]
    }
}

impl Subdivision<'_> {
    pub(super) fn run(&self, found: impl FnMut(Vector, Vec<u32>)) -> Option<()> {
        let all: Vec<Member<'_>> =
            (0..self.objects.len() as u32).map(|it| self.member(it)).collect();
        let mut blocks = Vec::new();
        let mut slice = self.budget.slice(Work::MAX);
        Cell::faces().into_iter().for_each(|face| self.cut(face, &all, &mut blocks, &mut slice));
        drop(slice);
        let list = |at: usize| Block::search(self, blocks[at].0, &blocks[at].1);
        list_each(0..blocks.len(), 1, self.budget, list, found)
    }

    /// The candidates of one cell, for these members alone.
    pub(super) fn within(&self, cell: Cell, members: &[u32]) -> Vec<(Vector, Vec<u32>)> {
        Block::search(
            self,
            cell,
            &members.iter().map(|&it| self.member(it)).collect::<Vec<Member<'_>>>(),
        )
    }

    fn member(&self, number: u32) -> Member<'_> {
        let object = self.metric.object(self.objects[number as usize]);
        Member { number, object, disk: object.as_disk() }
    }

    fn block_size(&self) -> f64 {
        self.perhaps.max(SMALLEST_BLOCK)
    }

    fn cut<'m>(
        &self,
        cell: Cell,
        members: &[Member<'m>],
        blocks: &mut Vec<(Cell, Vec<Member<'m>>)>,
        slice: &mut Slice<'_>,
    ) {
        let is_near = |member: &&Member<'m>| {
            member.distance_between(cell.middle, slice)[0] - cell.radius <= self.perhaps
        };
        let near: Vec<Member<'m>> = members.iter().filter(is_near).copied().collect();
        if near.last().is_none_or(|it| (it.number as usize) < self.known) || slice.is_halted() {
            return;
        }
        if near.len() <= BLOCK_MEMBERS || cell.radius <= self.block_size() {
            blocks.push((cell, near));
        } else {
            cell.quarters().into_iter().for_each(|quarter| self.cut(quarter, &near, blocks, slice));
        }
    }
}

/// A bit for each member of a block.
type Bits = Vec<u64>;

fn with(mut bits: Bits, members: impl IntoIterator<Item = u32>) -> Bits {
    members.into_iter().for_each(|member| bits[member as usize / 64] |= 1 << (member % 64));
    bits
}

#[inline]
fn is_subset(small: &[u64], large: &[u64]) -> bool {
    small.iter().zip(large).all(|(small, large)| small & !large == 0)
}

/// A cell that is not settled. Members go by their position in the block.
struct Open {
    cell: Cell,
    sure: Bits,
    doubtful: Vec<u32>,
    /// Of the first `seen` candidates, those that reach the sure members.
    rivals: Vec<u32>,
    seen: usize,
}

struct Block<'a> {
    of: &'a Subdivision<'a>,
    members: &'a [Member<'a>],
    /// The members that are not known yet.
    newcomers: Bits,
    /// A candidate loses its place once another reaches more.
    places: Vec<Option<Vector>>,
    /// Their bits, end to end.
    reaches: Vec<u64>,
    conflicts: HashMap<[u32; 2], bool>,
    slice: Slice<'a>,
}

impl<'a> Block<'a> {
    fn search(
        of: &'a Subdivision<'a>,
        cell: Cell,
        members: &'a [Member<'a>],
    ) -> Vec<(Vector, Vec<u32>)> {
        let (all, none) = (0..members.len() as u32, vec![0; members.len().div_ceil(64)]);
        let is_new = |&at: &u32| members[at as usize].number as usize >= of.known;
        let newcomers = with(none.clone(), all.clone().filter(is_new));
        let slice = of.budget.slice(Work::MAX);
        let mut block = Self {
            of,
            members,
            newcomers,
            places: vec![],
            reaches: vec![],
            conflicts: HashMap::new(),
            slice,
        };
        block.descend(Open { cell, sure: none, doubtful: all.collect(), rivals: vec![], seen: 0 });
        let numbers = |bits: &[u64]| {
            let reached =
                members.iter().enumerate().filter(|(at, _)| bits[at / 64] >> (at % 64) & 1 == 1);
            reached.map(|(_, member)| member.number).collect()
        };
        (0..)
            .zip(&block.places)
            .filter_map(|(at, place)| Some(((*place)?, numbers(block.reach(at)))))
            .collect()
    }

    #[inline]
    fn reach(&self, candidate: u32) -> &[u64] {
        &self.reaches[candidate as usize * self.newcomers.len()..][..self.newcomers.len()]
    }

    /// All four middles are tried before any quarter is cut, so that wide reaches are found early.
    fn descend(&mut self, mut open: Open) {
        let quarters = open.cell.quarters().map(|quarter| {
            self.catch_up(&mut open);
            self.examine(quarter, &open)
        });
        for mut quarter in quarters.into_iter().flatten() {
            self.catch_up(&mut quarter);
            let is_stubborn = quarter.doubtful.len() <= FEW_DOUBTFUL
                && quarter.cell.radius < STUBBORN * self.of.block_size();
            if !self.slice.is_halted() && !self.is_settled(&quarter, &quarter.doubtful, is_stubborn)
            {
                self.descend(quarter);
            }
        }
    }

    fn catch_up(&self, open: &mut Open) {
        let later = std::mem::replace(&mut open.seen, self.places.len())..self.places.len();
        open.rivals
            .extend(later.map(|at| at as u32).filter(|&at| is_subset(&open.sure, self.reach(at))));
    }

    /// Sorts the doubtful members of `parent` for one of its quarters, and tries its middle.
    fn examine(&mut self, cell: Cell, parent: &Open) -> Option<Open> {
        let &Subdivision { metric, perhaps, credited, .. } = self.of;
        let mut sure = parent.sure.clone();
        let mut doubtful = Vec::with_capacity(parent.doubtful.len());
        let mut reach = sure.clone();
        for &member in &parent.doubtful {
            let own = &self.members[member as usize];
            let [low, high] = own.distance_for(cell.middle, &cell, perhaps, &mut self.slice);
            reach = with(reach, (high <= credited).then_some(member));
            if high + cell.radius <= credited {
                sure = with(sure, [member]);
            } else if low - cell.radius <= perhaps {
                doubtful.push(member);
            }
        }
        self.slice.spend(200 + 4 * parent.rivals.len());
        let is_rival =
            |&at: &u32| is_subset(&sure, self.reach(at)) && self.places[at as usize].is_some();
        let rivals: Vec<u32> = parent.rivals.iter().copied().filter(is_rival).collect();
        let open = Open { cell, sure, doubtful, rivals, seen: parent.seen };
        if self.is_settled(&open, &open.doubtful, false) {
            return None;
        }
        let mut place = cell.middle;
        if let Some(region) = &metric.region {
            self.slice.spend(MEASURING[1]);
            let (allowed, distance) = region.nearest(place);
            if distance > cell.radius + (credited - perhaps) / 8.0 {
                return None;
            } else if distance > 0.0 {
                let is_reached = |&at: &u32| {
                    let own = &self.members[at as usize];
                    own.distance_for(allowed, &cell, perhaps, &mut self.slice)[1] <= credited
                };
                reach = with(open.sure.clone(), open.doubtful.iter().copied().filter(is_reached));
                place = allowed;
            }
        }
        if !self.is_covered(&reach, &open.rivals) {
            for &rival in &open.rivals {
                if is_subset(self.reach(rival), &reach) {
                    self.places[rival as usize] = None;
                }
            }
            self.places.push(Some(place));
            self.reaches.extend(reach);
        }
        Some(open)
    }

    /// Whether these members are all known, or one of the `rivals` reaches them.
    fn is_covered(&self, members: &[u64], rivals: &[u32]) -> bool {
        members.iter().zip(&self.newcomers).all(|(ours, new)| ours & new == 0)
            || rivals.iter().rev().any(|&at| is_subset(members, self.reach(at)))
    }

    /// Whether some candidate reaches whatever a place can of the sure members and these `doubtful` ones.
    fn is_settled(&mut self, open: &Open, doubtful: &[u32], is_stubborn: bool) -> bool {
        if self.is_covered(&with(open.sure.clone(), doubtful.iter().copied()), &open.rivals) {
            return true;
        }
        let mut pairs = (0..doubtful.len())
            .flat_map(|at| doubtful[..=at].iter().map(move |&other| [other, doubtful[at]]));
        is_stubborn
            && pairs.find(|&pair| self.is_conflict(pair)).is_some_and(|pair| {
                pair.into_iter().all(|out| {
                    let rest: Vec<u32> = doubtful.iter().copied().filter(|&it| it != out).collect();
                    self.is_settled(open, &rest, true)
                })
            })
    }

    fn is_conflict(&mut self, pair: [u32; 2]) -> bool {
        let (Subdivision { metric, objects, perhaps, .. }, members) = (self.of, self.members);
        let objects = pair.map(|at| objects[members[at as usize].number as usize]);
        *self.conflicts.entry(pair).or_insert_with(|| metric.least_radius(objects) > *perhaps)
    }
}
