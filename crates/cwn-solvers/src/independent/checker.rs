//! Checks a proof that every cover costs so much, by counting and by adding whole numbers.
//!
//! Each step replaces a goal by others that together imply it, whatever the step says. So the one who
//! gives the steps need not be trusted: a bad step can only leave a goal that is false.

use super::family::Family;

/// The cost of a center, in the units of the prices.
pub(super) const COST: u32 = 1 << 30;

/// A rising list of rows, and its cost.
type Column = (Vec<u32>, u32);

/// The claim that every cover of the rows costs more than the `limit`.
#[derive(Clone, Debug)]
pub(super) struct Goal {
    pub(super) row_count: usize,
    pub(super) columns: Vec<Column>,
    pub(super) limit: i128,
}

/// Each goal that a step leaves gets a `Hint`, which is only handed back with it.
pub(super) enum Step<Hint> {
    /// Lists of rows, each with the centers that it needs. If no column meets two lists, their needs add up.
    Parts(Vec<(Vec<u32>, usize, Hint)>),
    /// Lists of rows, each with a goal for those. If each column can pay for one in each goal that covers as
    /// much of its list, their limits add up.
    Shares(Vec<(Vec<u32>, Goal, Hint)>),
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
            Step::Shares(shares) => goal.shares(shares),
            Step::Split { prices, columns, hints } => goal.halves(&prices, &columns, hints),
        });
        let Some(implying) = implying else { return false };
        open.extend(implying);
    }
    true
}

impl Goal {
    /// That every cover has at least `need` of these columns.
    pub(super) fn of_centers(row_count: usize, columns: Vec<Vec<u32>>, need: usize) -> Self {
        let columns = columns.into_iter().map(|rows| (rows, COST)).collect();
        Self { row_count, columns, limit: (need as i128 - 1) * i128::from(COST) }
    }

    pub(super) fn is_of_centers(&self) -> bool {
        self.columns.iter().all(|it| it.1 == COST)
    }

    /// Whether it asks for nothing, for less than any column where there is a row, or has a row in no column.
    fn is_plain(&self) -> bool {
        let mut is_covered: Vec<bool> = vec![false; self.row_count];
        self.columns.iter().flat_map(|it| &it.0).for_each(|&row| is_covered[row as usize] = true);
        let is_dear =
            self.row_count > 0 && self.columns.iter().all(|it| i128::from(it.1) > self.limit);
        self.limit < 0 || is_dear || is_covered.contains(&false)
    }

    /// For each row, the list that has it and its number there. `None` if one is unknown or is listed twice.
    fn places<'a>(
        &self,
        lists: impl Iterator<Item = &'a Vec<u32>>,
    ) -> Option<Vec<Option<(usize, u32)>>> {
        let mut places: Vec<Option<(usize, u32)>> = vec![None; self.row_count];
        for (list, rows) in lists.enumerate() {
            for (&row, number) in rows.iter().zip(0..) {
                places.get_mut(row as usize)?.replace((list, number)).is_none().then_some(())?;
            }
        }
        Some(places)
    }

    fn parts<Hint>(&self, parts: Vec<(Vec<u32>, usize, Hint)>) -> Option<Vec<(Self, Hint)>> {
        let places = self.places(parts.iter().map(|it| &it.0)).filter(|_| self.is_of_centers())?;
        let mut families: Vec<Family> = parts.iter().map(|it| Family::new(it.0.len())).collect();
        for (column, _) in &self.columns {
            let (met, mut rows): (Vec<usize>, Vec<u32>) =
                column.iter().filter_map(|&row| places[row as usize]).unzip();
            let Some(&part) = met.first() else { continue };
            met.iter().all(|&other| other == part).then_some(())?;
            rows.sort_unstable();
            families[part].insert(&rows);
        }
        let total: i128 = parts.iter().map(|part| part.1 as i128).sum();
        let goal = |((rows, need, hint), family): ((Vec<u32>, usize, Hint), Family)| {
            (Self::of_centers(rows.len(), family.sets(), need), hint)
        };
        (total * i128::from(COST) > self.limit)
            .then(|| parts.into_iter().zip(families).map(goal).collect())
    }

    /// A cover turns into one for each share, column by column, and those cost no more together.
    fn shares<Hint>(&self, shares: Vec<(Vec<u32>, Self, Hint)>) -> Option<Vec<(Self, Hint)>> {
        let places = self.places(shares.iter().map(|it| &it.0))?;
        // For each row of each share, its columns.
        let mut holders: Vec<Vec<Vec<&Column>>> = Vec::new();
        for (rows, goal, _) in &shares {
            let mut own = vec![Vec::new(); rows.len()];
            for column in &goal.columns {
                column.0.is_sorted_by(|a, b| a < b).then_some(())?;
                column
                    .0
                    .iter()
                    .try_for_each(|&row| own.get_mut(row as usize).map(|it| it.push(column)))?;
            }
            own.iter_mut().for_each(|columns| columns.sort_by_key(|it| it.1));
            holders.push(Some(own).filter(|_| goal.row_count == rows.len())?);
        }
        for (column, cost) in &self.columns {
            let mut met: Vec<(usize, u32)> =
                column.iter().filter_map(|&row| places[row as usize]).collect();
            met.sort_unstable();
            let price = |rows: &[(usize, u32)]| {
                let near = rows
                    .iter()
                    .map(|it| &holders[it.0][it.1 as usize])
                    .min_by_key(|it| it.len())?;
                let holds = |own: &[u32]| rows.iter().all(|it| own.binary_search(&it.1).is_ok());
                near.iter().find(|it| holds(&it.0)).map(|it| u64::from(it.1))
            };
            let paid: u64 = met.chunk_by(|a, b| a.0 == b.0).map(price).sum::<Option<u64>>()?;
            (paid <= u64::from(*cost)).then_some(())?;
        }
        let limits = shares.iter().map(|it| i64::try_from(it.1.limit).ok());
        let least: i128 = limits.map(|limit| Some(i128::from(limit?) + 1)).sum::<Option<i128>>()?;
        (least > self.limit)
            .then(|| shares.into_iter().map(|(_, goal, hint)| (goal, hint)).collect())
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
        let excess =
            |(rows, cost): &Column| i128::from(*cost) - rows.iter().map(price).sum::<i128>();
        let total: i128 = prices.iter().map(|&it| i128::from(it)).sum();
        // What a cover within the limit has left for positive excesses.
        let spare =
            self.limit - total - self.columns.iter().map(|it| excess(it).min(0)).sum::<i128>();
        if spare < 0 {
            return Some(Vec::new());
        }
        let (mut some, mut none) = (Vec::new(), Vec::new());
        for (column, number) in self.columns.iter().zip(0..).filter(|it| excess(it.0) <= spare) {
            if chosen.contains(&number) {
                some.push(([&column.0[..], &[self.row_count as u32]].concat(), column.1));
            } else {
                some.push(column.clone());
                none.push(column.clone());
            }
        }
        let some = Self { row_count: self.row_count + 1, columns: some, limit: self.limit };
        Some([some, Self { columns: none, ..*self }].into_iter().zip(hints).collect())
    }
}
