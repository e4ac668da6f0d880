//! The steps of a proof, from the engine's reductions, LP, regions and strong branching. Nothing here is
//! trusted.

use super::checker::{COST, Goal, Step};
use crate::search::{Budget, Work};
use crate::set_cover::{Block, Incidence, Matrix, Reduced, SetCover, Share, Start, reduce, split};

#[derive(Default)]
pub(super) struct Hint {
    /// Whether the engine has proven a goal that this one follows from.
    is_believed: bool,
    start: Option<Start>,
    /// The regions by which it did.
    shares: Option<Vec<Share>>,
}

fn believed(start: Option<Start>) -> Hint {
    Hint { is_believed: true, start, shares: None }
}

pub(super) fn step(goal: &Goal, hint: Hint, budget: &Budget) -> Option<Step<Hint>> {
    let need = usize::try_from(goal.limit / i128::from(COST) + 1).ok()?;
    if budget.is_over() || goal.row_count < need {
        return None;
    } else if let Some(shares) = hint.shares {
        return Some(shared(goal, shares));
    }
    let columns: Incidence = goal.columns.iter().map(|it| it.0.iter().copied()).collect();
    if !hint.is_believed {
        return components(goal, &columns, need, budget);
    } else if !goal.is_of_centers() {
        return Some(branched(goal, columns, hint.start, budget));
    }
    let Reduced { forced, blocks } =
        reduce(columns.clone(), goal.row_count, usize::MAX, &mut budget.slice(Work::MAX));
    match &blocks[..] {
        [Block { row_ids, .. }] if row_ids.len() < goal.row_count => {
            let start = hint.start.map(|it| it.on_rows(row_ids));
            let rest = (row_ids.clone(), need.saturating_sub(forced.len()), believed(start));
            let alone = forced.iter().map(|it| (vec![it.row], 1, believed(None)));
            Some(Step::Parts(alone.chain([rest]).collect()))
        }
        [_] => Some(branched(goal, columns, hint.start, budget)),
        _ => components(goal, &columns, need, budget),
    }
}

fn branched(goal: &Goal, columns: Incidence, start: Option<Start>, budget: &Budget) -> Step<Hint> {
    let costs: Vec<f32> = goal.columns.iter().map(|it| it.1 as f32 / COST as f32).collect();
    let costs = (!goal.is_of_centers()).then_some(&costs[..]);
    let limit = goal.limit as f64 / f64::from(COST);
    let matrix = Matrix::from_columns(columns, goal.row_count);
    let found = split(&matrix, costs, start, limit, &mut budget.slice(Work::MAX));
    Step::Split {
        prices: found.duals.iter().map(|dual| (dual * f64::from(COST)) as u32).collect(),
        columns: found.columns,
        hints: found.starts.map(believed),
    }
}

/// Solves the goal, to learn whether it is true and what each of its components needs.
fn components(
    goal: &Goal,
    columns: &Incidence,
    need: usize,
    budget: &Budget,
) -> Option<Step<Hint>> {
    let mut search =
        SetCover::new(columns.clone(), goal.row_count, &Incidence::default(), 0, budget);
    search.settle(Some(need - 1), budget);
    let part = |((rows, need), shares)| (rows, need, Hint { shares, ..believed(None) });
    (search.lower() >= need)
        .then(|| Step::Parts(search.witnesses().zip(search.shares()).map(part).collect()))
}

/// What their bounds have beyond the goal's limit makes each a little easier.
fn shared(goal: &Goal, shares: Vec<Share>) -> Step<Hint> {
    let units = |cost: f64| (cost * f64::from(COST)) as i128;
    let spare = shares.iter().map(|it| units(it.bound)).sum::<i128>() - goal.limit - 1;
    let ease = spare / shares.len().max(1) as i128 + 1;
    let share = |Share { rows, columns, costs, bound, start }: Share| {
        let columns = columns
            .iter()
            .zip(costs)
            .map(|(rows, cost)| (rows.to_vec(), units(cost.into()) as u32));
        let goal =
            Goal { row_count: rows.len(), columns: columns.collect(), limit: units(bound) - ease };
        (rows, goal, believed(Some(start)))
    };
    Step::Shares(shares.into_iter().map(share).collect())
}
