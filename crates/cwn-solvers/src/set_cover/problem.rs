use super::{Incidence, SetCover, maximal};
use crate::search::{Budget, Work};
use crate::{Error, Limits, Stop};

/// Rows, and columns that each cover some of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    row_count: usize,
    columns: Incidence,
}

/// A cover, and a bound on the smallest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Selection {
    /// The chosen columns, in rising order.
    pub columns: Vec<usize>,
    /// No cover has fewer.
    pub lower_bound: usize,
    /// Why the search ended.
    pub stop: Stop,
}

impl Problem {
    /// Each column lists its rows, in any order. Every row must be in some column.
    pub fn new(
        row_count: usize,
        columns: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<Self, Error> {
        let checked =
            |row: usize| u32::try_from(row).ok().filter(|_| row < row_count).ok_or(Error::Row(row));
        let mut incidence = Incidence::default();
        for column in columns {
            let mut rows: Vec<u32> = column.into_iter().map(checked).collect::<Result<_, _>>()?;
            rows.sort_unstable();
            rows.dedup();
            incidence.push(rows);
        }
        let mut covered: Vec<u32> = incidence.iter().flatten().copied().collect();
        covered.sort_unstable();
        covered.dedup();
        match (0..row_count).find(|&row| covered.get(row) != Some(&(row as u32))) {
            Some(row) => Err(Error::Row(row)),
            None => Ok(Self { row_count, columns: incidence }),
        }
    }

    /// How many rows there are.
    pub fn row_count(&self) -> usize {
        self.row_count
    }

    /// The rows of each column, in rising order.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = impl Iterator<Item = usize>> {
        self.columns.iter().map(|rows| rows.iter().map(|&row| row as usize))
    }

    /// Finds the smallest cover. Given a `limit`, it stops as soon as it has a cover of at most that many
    /// columns, or a bound above it. [`Options`](crate::Options) will do for the `limits`.
    pub fn solve(
        &self,
        limit: impl Into<Option<usize>>,
        limits: &impl AsRef<Limits>,
    ) -> Result<Selection, Error> {
        let (limit, limits): (Option<usize>, &Limits) = (limit.into(), limits.as_ref());
        Budget::run(limits, |budget| {
            let kept: Vec<u32> =
                maximal(&self.columns, self.row_count, &mut budget.slice(Work::MAX));
            let (columns, hints) = (&self.columns.select(&kept), &Incidence::default());
            let mut search =
                SetCover::new(columns.clone(), self.row_count, hints, limits.seed, budget);
            let is_settled = search.settle(limit, budget);
            let mut columns: Vec<usize> =
                search.best().iter().map(|&at| kept[at as usize] as usize).collect();
            columns.sort_unstable();
            Ok(Selection { columns, lower_bound: search.lower(), stop: budget.outcome(is_settled) })
        })
    }
}
