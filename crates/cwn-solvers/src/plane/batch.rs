//! A few dozen neighbouring objects, stored by field for vector instructions.

use cwn_geom::{Envelope, Point};
use multiversion::multiversion;

pub(crate) const LANES: usize = 32;

/// An object's index and its envelope.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) object: u32,
    pub(crate) middle: Point,
    pub(crate) inner: f64,
    pub(crate) outer: f64,
}

impl Entry {
    pub(crate) fn new(object: u32, Envelope { middle, inner, outer, .. }: Envelope) -> Self {
        Self { object, middle, inner, outer }
    }

    /// Whether the envelope is the object, as for a point or a disk.
    #[inline]
    pub(crate) fn is_exact(self) -> bool {
        self.inner == self.outer
    }
}

#[derive(Debug)]
pub(crate) struct Batch {
    x: [f64; LANES],
    y: [f64; LANES],
    inner: [f64; LANES],
    outer: [f64; LANES],
    objects: [u32; LANES],
    len: usize,
}

/// For each lane, the center nearest to the envelope's middle, and the two least squared distances.
pub(crate) struct NearestTwo {
    pub(crate) center: [u64; LANES],
    pub(crate) first_sq: [f64; LANES],
    pub(crate) second_sq: [f64; LANES],
}

impl Batch {
    /// Takes from one to [`LANES`] entries.
    pub(crate) fn new(entries: &[Entry]) -> Self {
        let padded: [Entry; LANES] = std::array::from_fn(|at| entries[at.min(entries.len() - 1)]);
        Self {
            x: padded.map(|entry| entry.middle.x),
            y: padded.map(|entry| entry.middle.y),
            inner: padded.map(|entry| entry.inner),
            outer: padded.map(|entry| entry.outer),
            objects: padded.map(|entry| entry.object),
            len: entries.len(),
        }
    }

    #[inline]
    pub(crate) fn entry(&self, lane: usize) -> Entry {
        Entry {
            object: self.objects[lane],
            middle: Point::new(self.x[lane], self.y[lane]),
            inner: self.inner[lane],
            outer: self.outer[lane],
        }
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry> {
        (0..self.len).map(|lane| self.entry(lane))
    }
}

/// Compares the batch with the `centers` at the positions `near`. Ties go to the first. The widest
/// instructions of the processor are chosen at run time, and all give the same bits.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+avx512bw", "x86_64+avx2"))]
pub(crate) fn nearest_two(batch: &Batch, centers: &[Point], near: &[u32]) -> NearestTwo {
    let mut found = NearestTwo {
        center: [0; LANES],
        first_sq: [f64::INFINITY; LANES],
        second_sq: [f64::INFINITY; LANES],
    };
    for &index in near {
        let center = centers[index as usize];
        for lane in 0..LANES {
            let (x, y) = (batch.x[lane] - center.x, batch.y[lane] - center.y);
            let distance_sq = x * x + y * y;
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
