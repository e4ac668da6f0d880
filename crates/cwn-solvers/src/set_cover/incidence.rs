//! Sparse 0/1 matrices, in compressed form.

use std::ops::Index;

/// Incidence lists: numbered sets, each a rising list, in one flat array.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Incidence {
    starts: Vec<usize>,
    items: Vec<u32>,
}

impl Default for Incidence {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Incidence {
    fn with_capacity(sets: usize, size: usize) -> Self {
        let mut starts: Vec<usize> = Vec::with_capacity(sets + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(size) }
    }

    pub(crate) fn push(&mut self, set: impl IntoIterator<Item = u32>) {
        self.items.extend(set);
        self.starts.push(self.items.len());
    }

    /// How many sets there are.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The sum of the sets' sizes.
    pub(crate) fn size(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.starts.windows(2).map(|span| &self.items[span[0]..span[1]])
    }

    /// For each item below `item_count`, the sets that hold it.
    pub(crate) fn transposed(&self, item_count: usize) -> Self {
        let mut starts: Vec<usize> = vec![0; item_count + 2];
        for &item in &self.items {
            starts[item as usize + 2] += 1;
        }
        for item in 2..starts.len() {
            starts[item] += starts[item - 1];
        }
        let mut items: Vec<u32> = vec![0; self.items.len()];
        for (number, set) in self.iter().enumerate() {
            for &item in set {
                let next = &mut starts[item as usize + 1];
                items[*next] = number as u32;
                *next += 1;
            }
        }
        starts.pop();
        Self { starts, items }
    }

    /// The sets with these numbers, in this order.
    pub(crate) fn select(&self, numbers: &[u32]) -> Self {
        let size = numbers.iter().map(|&number| self[number].len()).sum();
        let mut chosen = Self::with_capacity(numbers.len(), size);
        numbers.iter().for_each(|&number| chosen.push(self[number].iter().copied()));
        chosen
    }

    /// The same with only the `kept` of so many items, which are in rising order and numbered anew.
    pub(super) fn restricted(
        &self,
        numbers: impl ExactSizeIterator<Item = u32> + Clone,
        kept: &[u32],
        item_count: usize,
    ) -> Self {
        let mut renumbered: Vec<u32> = vec![u32::MAX; item_count];
        kept.iter().zip(0..).for_each(|(&item, number)| renumbered[item as usize] = number);
        let mut chosen = Self::with_capacity(numbers.len(), 0);
        chosen.items = vec![0; numbers.clone().map(|number| self[number].len()).sum()];
        let mut end = 0;
        for number in numbers {
            // Without a branch, which no processor could predict.
            for &item in &self[number] {
                chosen.items[end] = renumbered[item as usize];
                end += usize::from(renumbered[item as usize] != u32::MAX);
            }
            chosen.starts.push(end);
        }
        chosen.items.truncate(end);
        chosen.items.shrink_to_fit();
        chosen
    }
}

impl Index<u32> for Incidence {
    type Output = [u32];

    #[inline]
    fn index(&self, number: u32) -> &[u32] {
        &self.items[self.starts[number as usize]..self.starts[number as usize + 1]]
    }
}

impl<S: IntoIterator<Item = u32>> FromIterator<S> for Incidence {
    fn from_iter<I: IntoIterator<Item = S>>(sets: I) -> Self {
        let mut incidence = Self::default();
        incidence.extend(sets);
        incidence
    }
}

impl<S: IntoIterator<Item = u32>> Extend<S> for Incidence {
    fn extend<I: IntoIterator<Item = S>>(&mut self, sets: I) {
        sets.into_iter().for_each(|set| self.push(set));
    }
}

/// Which columns cover which rows, readable both ways.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    /// For each column, the rows that it covers.
    pub(crate) columns: Incidence,
    /// For each row, the columns that cover it.
    pub(crate) rows: Incidence,
}

impl Matrix {
    pub(crate) fn from_columns(columns: Incidence, row_count: usize) -> Self {
        Self { rows: columns.transposed(row_count), columns }
    }

    /// These rows and columns, both in rising order, numbered anew.
    pub(crate) fn submatrix(&self, rows: &[u32], columns: &[u32]) -> Self {
        Self {
            columns: self.columns.restricted(columns.iter().copied(), rows, self.rows.len()),
            rows: self.rows.restricted(rows.iter().copied(), columns, self.columns.len()),
        }
    }

    /// With more rows after its own.
    pub(super) fn with_rows(&self, more: &Incidence) -> Self {
        let (mut rows, first) = (self.rows.clone(), self.rows.len() as u32);
        rows.extend(more.iter().map(|row| row.iter().copied()));
        let mut columns = Incidence::with_capacity(self.columns.len(), rows.size());
        for (own, added) in self.columns.iter().zip(more.transposed(self.columns.len()).iter()) {
            columns.items.extend_from_slice(own);
            columns.push(added.iter().map(|row| first + row));
        }
        Self { columns, rows }
    }

    /// For each row, whether one of the `columns` covers it.
    pub(super) fn covered_by(&self, columns: &[u32]) -> Vec<bool> {
        let mut covered: Vec<bool> = vec![false; self.rows.len()];
        for &row in columns.iter().flat_map(|&column| &self.columns[column]) {
            covered[row as usize] = true;
        }
        covered
    }

    pub(crate) fn is_covered_by(&self, columns: &[u32]) -> bool {
        !self.covered_by(columns).contains(&false)
    }
}
