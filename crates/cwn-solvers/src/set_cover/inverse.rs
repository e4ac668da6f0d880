//! The inverse of a simplex basis, stored densely.
//!
//! Bases of geometric covers fill in almost completely, so a sparse factorization saves nothing,
//! and a dense update runs on vector instructions. A row whose surplus is basic gives a unit column
//! of the inverse, so only the columns of *tight* rows are stored.

use multiversion::multiversion;

/// Entries this small are rounding noise.
const NOISE: f64 = 1e-11;

#[derive(Clone, Debug, Default)]
pub(crate) struct Inverse {
    /// One stretch of `stride` entries for each tight row. An entry belongs to a basic variable.
    entries: Vec<f64>,
    stride: usize,
}

impl Inverse {
    /// No tight rows yet, and room for at least `height` basic variables.
    pub(crate) fn new(height: usize) -> Self {
        Self { entries: Vec::new(), stride: (height + 1).next_multiple_of(8) }
    }

    pub(crate) fn stride(&self) -> usize {
        self.stride
    }

    pub(crate) fn size(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks_exact(self.stride)
    }

    pub(crate) fn column(&self, tight: usize) -> &[f64] {
        &self.entries[tight * self.stride..][..self.stride]
    }

    /// Stores the column of a row whose surplus is still basic at `position`.
    pub(crate) fn push_unit(&mut self, position: usize) {
        let start = self.entries.len();
        self.entries.resize(start + self.stride, 0.0);
        self.entries[start + position] = -1.0;
    }

    pub(crate) fn swap_remove(&mut self, tight: usize) {
        let last = self.entries.len() - self.stride;
        self.entries.copy_within(last.., tight * self.stride);
        self.entries.truncate(last);
    }

    /// Makes position `new` the sum of the positions `terms`, with room for more.
    pub(crate) fn add_position(&mut self, new: usize, terms: &[usize]) {
        if new >= self.stride {
            let mut wider = Self::new(new);
            for column in self.columns() {
                wider.entries.extend(column);
                wider.entries.resize(wider.entries.len() + wider.stride - self.stride, 0.0);
            }
            *self = wider;
        }
        for column in self.entries.chunks_exact_mut(self.stride) {
            column[new] = terms.iter().map(|&position| column[position]).sum();
        }
    }

    /// Exchanges the variable at `position` for the one whose transformed column is `entering`.
    /// `norms` holds the squared length of each position's entries, and is kept so.
    /// Returns how many entries changed.
    pub(crate) fn pivot(&mut self, position: usize, entering: &[f64], norms: &mut [f64]) -> usize {
        eliminate(&mut self.entries, position, entering, norms)
    }
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+avx512bw", "x86_64+avx2"))]
fn eliminate(entries: &mut [f64], position: usize, entering: &[f64], norms: &mut [f64]) -> usize {
    let mut overlaps: Vec<f64> = vec![0.0; entering.len()];
    let (mut pivot_norm, mut changed) = (0.0, 0);
    for column in entries.chunks_exact_mut(entering.len()) {
        if column[position].abs() < NOISE {
            column[position] = 0.0;
            continue;
        }
        let factor = column[position] / entering[position];
        for ((entry, overlap), step) in column.iter_mut().zip(&mut overlaps).zip(entering) {
            *overlap += factor * *entry;
            *entry -= factor * step;
        }
        column[position] = factor;
        pivot_norm += factor * factor;
        changed += entering.len();
    }
    for ((norm, overlap), step) in norms.iter_mut().zip(&overlaps).zip(entering) {
        *norm = (*norm + step * (step * pivot_norm - 2.0 * overlap)).max(0.0);
    }
    norms[position] = pivot_norm;
    changed
}
