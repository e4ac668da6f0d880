//! Checks a proof that a cover needs so many columns, by counting and by adding whole numbers.
//!
//! Each step replaces a goal by others that together imply it, whatever the step says. So the one who
//! gives the steps need not be trusted: a bad step can only leave a goal that is false.

use super::family::Family;

/// The cost of a column, in the units of the prices.
pub(super) const COST: u32 = 1 << 30;

/// The claim that every cover of the rows has at least `need` columns. A column is a rising list of rows.
#[derive(Clone, Debug)]
pub(super) struct Goal {
    pub(super) row_count: usize,
    pub(super) columns: Vec<Vec<u32>>,
    pub(super) need: usize,
}

/// Each goal that a step leaves gets a `Hint`, which is only handed back with it.
pub(super) enum Step<Hint> {
    /// Lists of rows, each with what it needs. If no column meets two lists, their needs add up.
    Parts(Vec<(Vec<u32>, usize, Hint)>),
    /// A price for each row, and some columns. Where the prices do not settle the goal, a cover uses
    /// one of those columns, or none.
    Split { prices: Vec<u32>, columns: Vec<u32>, hints: [Hint; 2] },
}

/// Whether the steps that `advise` gives prove the goal. It gives `None` to give up.
pub(super) fn holds<Hint: Default>(
    goal: Goal,
    mut advise: impl FnMut(&Goal, Hint) -> Option<Step<Hint>>,
) -> bool {
    let mut open: Vec<(Goal, Hint)> = vec![(goal, Hint::default())];
    while let Some((goal, hint)) = open.pop() {
        if goal.is_plain() {
            continue;
        }
        let implying = advise(&goal, hint).and_then(|step| match step {
            Step::Parts(parts) => goal.parts(parts),
            Step::Split { prices, columns, hints } => goal.halves(&prices, &columns, hints),
        });
        let Some(implying) = implying else { return false };
        open.extend(implying);
    }
    true
}

impl Goal {
    /// Whether it asks for nothing, for one column where there is a row, or has a row in no column.
    fn is_plain(&self) -> bool {
        let mut is_covered: Vec<bool> = vec![false; self.row_count];
        self.columns.iter().flatten().for_each(|&row| is_covered[row as usize] = true);
        self.need <= self.row_count.min(1) || is_covered.contains(&false)
    }

    /// A part numbers its rows in the order of its list.
    fn parts<Hint>(&self, parts: Vec<(Vec<u32>, usize, Hint)>) -> Option<Vec<(Self, Hint)>> {
        let mut places: Vec<Option<(usize, u32)>> = vec![None; self.row_count];
        for (part, (rows, ..)) in parts.iter().enumerate() {
            for (&row, number) in rows.iter().zip(0..) {
                places.get_mut(row as usize)?.replace((part, number)).is_none().then_some(())?;
            }
        }
        let mut families: Vec<Family> = parts.iter().map(|it| Family::new(it.0.len())).collect();
        for column in &self.columns {
            let (met, mut rows): (Vec<usize>, Vec<u32>) =
                column.iter().filter_map(|&row| places[row as usize]).unzip();
            let Some(&part) = met.first() else { continue };
            met.iter().all(|&other| other == part).then_some(())?;
            rows.sort_unstable();
            families[part].insert(&rows);
        }
        let total = parts.iter().fold(0, |total, part| part.1.saturating_add(total));
        let goal = |((rows, need, hint), family): ((Vec<u32>, usize, Hint), Family)| {
            (Self { row_count: rows.len(), columns: family.sets(), need }, hint)
        };
        (total >= self.need).then(|| parts.into_iter().zip(families).map(goal).collect())
    }

    /// Call a column's cost less the prices of its rows its *excess*. A cover costs at least the sum of all
    /// prices and of its own columns' excesses, since it pays each price at least once.
    ///
    /// In the first half, one more row says that one of the `chosen` columns is used.
    fn halves<Hint>(
        &self,
        prices: &[u32],
        chosen: &[u32],
        hints: [Hint; 2],
    ) -> Option<Vec<(Self, Hint)>> {
        (prices.len() == self.row_count).then_some(())?;
        let price = |&row: &u32| i128::from(prices[row as usize]);
        let excess = |rows: &[u32]| i128::from(COST) - rows.iter().map(price).sum::<i128>();
        let total: i128 = prices.iter().map(|&it| i128::from(it)).sum();
        let least = total + self.columns.iter().map(|rows| excess(rows).min(0)).sum::<i128>();
        // What a cover of fewer columns than are needed has left for positive excesses.
        let spare = (self.need as i128 - 1) * i128::from(COST) - least;
        if spare < 0 {
            return Some(Vec::new());
        }
        let (mut some, mut none): (Vec<Vec<u32>>, Vec<Vec<u32>>) = Default::default();
        for (rows, column) in self.columns.iter().zip(0..).filter(|it| excess(it.0) <= spare) {
            if chosen.contains(&column) {
                some.push([&rows[..], &[self.row_count as u32]].concat());
            } else {
                some.push(rows.clone());
                none.push(rows.clone());
            }
        }
        let some = Self { row_count: self.row_count + 1, columns: some, need: self.need };
        Some([some, Self { columns: none, ..*self }].into_iter().zip(hints).collect())
    }
}
