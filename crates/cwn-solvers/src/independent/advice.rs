//! The steps of a proof, from the engine's reductions, LP and strong branching. Nothing here is trusted.

use super::checker::{COST, Goal, Step};
use crate::budget::{Budget, Work};
use crate::set_cover::{Block, Incidence, Matrix, Reduced, SetCover, Start, reduce, split};

#[derive(Default)]
pub(super) struct Hint {
    /// Whether the engine has proven a goal that this one follows from.
    is_believed: bool,
    start: Option<Start>,
}

pub(super) fn step(goal: &Goal, hint: Hint, budget: &Budget) -> Option<Step<Hint>> {
    if budget.is_over() || goal.row_count < goal.need {
        return None;
    }
    let columns: Incidence = goal.columns.iter().map(|rows| rows.iter().copied()).collect();
    if !hint.is_believed {
        return components(goal, &columns, budget);
    }
    let mut slice = budget.slice(Work::MAX);
    let Reduced { forced, blocks } = reduce(&columns, goal.row_count, usize::MAX, &mut slice);
    let believed = |start: Option<Start>| Hint { is_believed: true, start };
    match &blocks[..] {
        [Block { row_ids, .. }] if row_ids.len() < goal.row_count => {
            let start = hint.start.map(|it| it.on_rows(row_ids));
            let rest = (row_ids.clone(), goal.need.saturating_sub(forced.len()), believed(start));
            let alone = forced.iter().map(|it| (vec![it.row], 1, believed(None)));
            Some(Step::Parts(alone.chain([rest]).collect()))
        }
        [_] => {
            let matrix = Matrix::from_columns(columns, goal.row_count);
            let found = split(&matrix, hint.start, goal.need - 1, &mut slice);
            Some(Step::Split {
                prices: found.duals.iter().map(|dual| (dual * f64::from(COST)) as u32).collect(),
                columns: found.columns,
                hints: found.starts.map(believed),
            })
        }
        _ => components(goal, &columns, budget),
    }
}

/// Solves the goal, to learn whether it is true and what each of its components needs.
fn components(goal: &Goal, columns: &Incidence, budget: &Budget) -> Option<Step<Hint>> {
    let mut search = SetCover::new(columns, goal.row_count, &Incidence::default(), 0, budget);
    search.settle(Some(goal.need - 1), budget);
    let part = |(rows, need)| (rows, need, Hint { is_believed: true, start: None });
    (search.lower() >= goal.need).then(|| Step::Parts(search.witnesses().map(part).collect()))
}
