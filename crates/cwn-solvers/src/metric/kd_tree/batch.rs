//! A few dozen neighbouring envelopes, stored by field for vector instructions.

use cwn_geom::Point;

use crate::set_cover::vectorized;

/// More lanes keep the vector units busier, and let the tree prune less.
pub(super) const LANES: usize = 32;

/// A point of space. Where the type fixes the dimension, loops over the axes unroll.
pub(crate) trait Coordinates: Sync {
    fn dimension(&self) -> usize;

    fn along(&self, axis: usize) -> f64;

    /// The sum of the squares of some length along each axis.
    #[inline(always)]
    fn sum_of_squares(&self, length: impl Fn(usize, f64) -> f64) -> f64 {
        let square = |axis: usize| length(axis, self.along(axis)).powi(2);
        (1..self.dimension()).fold(square(0), |sum, axis| sum + square(axis))
    }

    #[inline(always)]
    fn apart_sq(&self, other: &impl Coordinates) -> f64 {
        self.sum_of_squares(|axis, own| other.along(axis) - own)
    }
}

impl Coordinates for Point {
    #[inline(always)]
    fn dimension(&self) -> usize {
        2
    }

    #[inline(always)]
    fn along(&self, axis: usize) -> f64 {
        if axis == 0 { self.x } else { self.y }
    }
}

macro_rules! coordinates_of_lists {
    ($($list:ty),*) => {$(
        impl Coordinates for $list {
            #[inline(always)]
            fn dimension(&self) -> usize {
                self.len()
            }

            #[inline(always)]
            fn along(&self, axis: usize) -> f64 {
                self[axis]
            }
        }
    )*};
}
coordinates_of_lists!(Vec<f64>, &[f64]);

/// An object's index and its envelope.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry<P> {
    pub(crate) object: u32,
    pub(crate) middle: P,
    pub(crate) inner: f64,
    pub(crate) outer: f64,
}

impl<P> Entry<P> {
    pub(crate) fn ball(object: u32, middle: P, radius: f64) -> Self {
        Self { object, middle, inner: radius, outer: radius }
    }

    /// Whether the envelope is the object, as for a point or a disk.
    #[inline]
    pub(crate) fn is_exact(&self) -> bool {
        self.inner == self.outer
    }
}

/// A middle where its batch keeps it.
#[derive(Clone, Copy)]
pub(crate) struct Lane<'a>(&'a [[f64; LANES]], usize);

impl Coordinates for Lane<'_> {
    #[inline(always)]
    fn dimension(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn along(&self, axis: usize) -> f64 {
        self.0[axis][self.1 % LANES]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Batch<'a> {
    pub(super) axes: &'a [[f64; LANES]],
    pub(super) inner: &'a [f64; LANES],
    pub(super) outer: &'a [f64; LANES],
    /// From one to [`LANES`]. The other lanes repeat the last.
    pub(super) objects: &'a [u32],
}

impl<'a> Batch<'a> {
    #[inline(always)]
    pub(super) fn entry(self, lane: usize) -> Entry<Lane<'a>> {
        let (inner, outer) = (self.inner[lane % LANES], self.outer[lane % LANES]);
        Entry { object: self.objects[lane], middle: Lane(self.axes, lane), inner, outer }
    }

    #[inline(always)]
    pub(super) fn entries(self) -> impl Iterator<Item = Entry<Lane<'a>>> {
        (0..self.objects.len()).map(move |lane| self.entry(lane))
    }

    /// From each middle to the point.
    #[inline(always)]
    pub(super) fn distances_sq(self, point: &impl Coordinates) -> [f64; LANES] {
        let first = point.along(0);
        let mut sums: [f64; LANES] = self.axes[0];
        sums.iter_mut().for_each(|sum| *sum = (*sum - first).powi(2));
        for axis in 1..point.dimension() {
            let at = point.along(axis);
            sums.iter_mut().zip(&self.axes[axis]).for_each(|(sum, own)| *sum += (own - at).powi(2));
        }
        sums
    }
}

/// For each lane, the center nearest to the envelope's middle, and the two least squared distances.
pub(super) struct NearestTwo {
    pub(super) center: [u64; LANES],
    pub(super) first_sq: [f64; LANES],
    pub(super) second_sq: [f64; LANES],
}

/// Compares the batch with the `centers` at the positions `near`. Ties go to the first. The widest
/// instructions of the processor are chosen at run time, and all give the same bits.
pub(super) fn nearest_two<C: Coordinates>(
    batch: Batch<'_>,
    centers: &[C],
    near: &[u32],
) -> NearestTwo {
    vectorized!(_ => compare(batch, centers, near))
}

#[inline(always)]
fn compare<C: Coordinates>(batch: Batch<'_>, centers: &[C], near: &[u32]) -> NearestTwo {
    let mut found = NearestTwo {
        center: [0; LANES],
        first_sq: [f64::INFINITY; LANES],
        second_sq: [f64::INFINITY; LANES],
    };
    for &index in near {
        let distances_sq = batch.distances_sq(&centers[index as usize]);
        for (lane, &distance_sq) in distances_sq.iter().enumerate() {
            let (first, second) = (found.first_sq[lane], found.second_sq[lane]);
            let wins = distance_sq < first;
            let loser = if wins { first } else { distance_sq };
            found.center[lane] = if wins { index.into() } else { found.center[lane] };
            found.first_sq[lane] = if wins { distance_sq } else { first };
            found.second_sq[lane] = if loser < second { loser } else { second };
        }
    }
    found
}
