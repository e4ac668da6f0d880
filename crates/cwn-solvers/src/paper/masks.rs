//! Sets of objects as bits, and exhaustive search for a few that hit all.

use std::cmp::Reverse;

use crate::search::Slice;
use crate::set_cover::{Incidence, maximal};

const WORDS: usize = 5;
const BATCH: usize = 1 << 16;

/// A set of up to 320 objects, which is more than any canonical set is built for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Mask([u64; WORDS]);

impl Mask {
    pub(super) fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & !other.0[at]))
    }

    pub(super) fn and(self, other: Self) -> Self {
        self.without(self.without(other))
    }

    pub(super) fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub(super) fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub(super) fn members(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let word = self.0.iter().position(|&word| word != 0)?;
            let bit = self.0[word].trailing_zeros() as usize;
            self.0[word] ^= 1 << bit;
            Some(64 * word + bit)
        })
    }
}

impl FromIterator<usize> for Mask {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut mask = Self::default();
        members.into_iter().for_each(|member| mask.0[member / 64] |= 1 << (member % 64));
        mask
    }
}

/// A canonical point by its rank, and the objects that it hits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hitter {
    pub(super) rank: usize,
    pub(super) hits: Mask,
}

/// Points of which none hits only a subset of what another does, listed by object.
pub(super) struct Hitters {
    pub(super) all: Vec<Hitter>,
    by_object: Vec<Vec<Hitter>>,
    /// For each object, those that one point hits together with it.
    companions: Vec<Mask>,
}

impl Hitters {
    pub(super) fn new(mut points: Vec<Hitter>, object_count: usize, slice: &mut Slice<'_>) -> Self {
        points.sort_by_key(|point| Reverse(point.hits.len()));
        let mut all: Vec<Hitter> = Vec::new();
        // In batches, because lists take several times the memory of masks.
        for batch in points.chunks(BATCH) {
            if slice.is_halted() {
                break;
            }
            all.extend(batch);
            let kept = maximal(&Self::lists(&all), object_count, slice);
            all = kept.into_iter().map(|at| all[at as usize]).collect();
        }
        let mut by_object: Vec<Vec<Hitter>> = vec![Vec::new(); object_count];
        all.iter().for_each(|it| it.hits.members().for_each(|object| by_object[object].push(*it)));
        let union = |points: &Vec<Hitter>| points.iter().fold(Mask::default(), |a, b| a.or(b.hits));
        Self { all, companions: by_object.iter().map(union).collect(), by_object }
    }

    /// For each point, the objects that it hits.
    pub(super) fn lists(points: &[Hitter]) -> Incidence {
        points.iter().map(|it| it.hits.members().map(|at| at as u32)).collect()
    }

    pub(super) fn companions(&self, objects: Mask) -> Mask {
        objects.members().fold(Mask::default(), |all, object| all.or(self.companions[object]))
    }

    /// At most `limit` points that hit all of `objects`. `None` is a proof that there are none,
    /// unless the slice is halted.
    pub(super) fn hit(
        &self,
        objects: Mask,
        limit: usize,
        slice: &mut Slice<'_>,
    ) -> Option<Vec<Hitter>> {
        let Some(hardest) = objects.members().min_by_key(|&at| self.by_object[at].len()) else {
            return Some(Vec::new());
        };
        // Objects of which no point hits two need a point each.
        let (mut apart, mut next, mut needed) = (objects, Some(hardest), 0);
        while let Some(object) = next.filter(|_| needed <= limit) {
            apart = apart.without(self.companions[object]);
            (next, needed) = (apart.members().next(), needed + 1);
        }
        slice.spend(50 + 10 * objects.len() as usize);
        if needed > limit || slice.is_halted() {
            return None;
        }
        let mut options: Vec<Hitter> = self.by_object[hardest].clone();
        options.sort_by_cached_key(|point| Reverse(point.hits.and(objects).len()));
        let mut tried: Vec<Mask> = Vec::new();
        options.into_iter().find_map(|point| {
            let gain = point.hits.and(objects);
            slice.spend(30 + tried.len());
            if tried.iter().any(|&other| gain.without(other).is_empty()) {
                return None;
            }
            tried.push(gain);
            let mut chosen = self.hit(objects.without(gain), limit - 1, slice)?;
            chosen.push(point);
            Some(chosen)
        })
    }
}
