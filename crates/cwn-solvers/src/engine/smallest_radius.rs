//! Tightens the bracket on the radius from both sides.

use cwn_geom::Point;

use super::ascent::Ascent;
use super::bracket::Bracket;
use super::descent::{Descent, Thinning};
use super::lattice;
use super::probe::{Effort, Probe};
use super::windows::Windows;
use crate::budget::Work;
use crate::plane::{Context, Found, farthest_first};

/// A search this short is left to the descent, whose last step also gives the bound.
const HEAD_START: Work = 100_000_000;

#[derive(Clone, Copy, Debug)]
enum Task {
    Descend,
    Ascend,
    Thin,
}

pub(crate) fn search(context: Context<'_>, k: usize, start: Vec<Point>) -> Found<f64> {
    search_from(context, k, start, &[])
}

/// The same, with `objects` in the working set from the start.
pub(super) fn search_from(
    context: Context<'_>,
    k: usize,
    start: Vec<Point>,
    objects: &[u32],
) -> Found<f64> {
    let Context { scanner, budget, places, .. } = context;
    let (k, mut centers) = (k.min(scanner.len()), start);
    centers.truncate(k);
    let mut spread: Vec<u32> = farthest_first::extend(context, &mut centers, k, 0.0);
    let radius = scanner.radius(&centers, 0.0);
    if spread.len() <= k && !budget.is_over() {
        spread.extend(farthest_first::extend(context, &mut Vec::new(), k, 0.0));
    }
    let bracket = Bracket::new(context, k, centers, radius);
    let floor = match k {
        0 => scanner.beyond(&[], 0.0).into_iter().map(|hit| (hit.object, hit.distance)).collect(),
        _ => places.out_of_reach(scanner, 0.0, true),
    };
    if let Some((object, distance)) = floor.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)) {
        // No center can come nearer to this object.
        bracket.raise_to((distance - context.rounding(distance)).max(0.0), vec![object]);
        spread.push(object);
    } else {
        bracket.report();
    }
    if bracket.is_open() {
        // Small objects that farthest-first chose are pairwise a radius apart, so this is proven at once.
        let mut first = Probe::new(context, 0.45 * radius, &spread, &[]);
        first.prove(k, Effort::QUICK);
        bracket.raise(&first);
        bracket.offer(bracket.centers(), radius);
        if let Some(mut centers) = lattice::centers(context, k, bracket.radius()) {
            farthest_first::extend(context, &mut centers, k, 0.0);
            bracket.offer(centers, f64::INFINITY);
        }
    }

    spread.extend(objects);
    take_turns(&bracket, spread);
    bracket.into_found()
}

/// Runs the task that is furthest behind, until the bracket closes. A task's clock advances by its work
/// times its slowness, so the one that promises least gets least.
fn take_turns(bracket: &Bracket<'_>, objects: Vec<u32>) {
    let (budget, k) = (bracket.context.budget, bracket.k);
    let (mut descent, mut ascent) = (Descent::new(bracket, &objects), Ascent::new(objects, k));
    let mut thinning = Windows::suit(bracket.context, k).then(|| Thinning::new(bracket));
    let mut clocks: Vec<(Task, Work)> = vec![(Task::Descend, 0), (Task::Ascend, HEAD_START)];
    clocks.extend(thinning.as_ref().map(|_| (Task::Thin, HEAD_START)));
    while let Some((task, clock)) =
        clocks.iter_mut().min_by_key(|it| it.1).filter(|_| bracket.is_open())
    {
        let before = budget.spent();
        match task {
            Task::Descend => descent.advance(bracket),
            Task::Ascend => ascent.advance(bracket, descent.working_set()),
            Task::Thin => thinning.iter_mut().for_each(|it| it.advance(bracket)),
        }
        let is_spent: Option<bool> = thinning.as_ref().map(Thinning::is_spent);
        let slowness: Work = match (*task, is_spent) {
            (Task::Descend, Some(false)) if descent.is_entangled() => 16,
            (Task::Descend, Some(true)) if descent.is_entangled() => {
                (k as Work / 50).saturating_sub(1).clamp(1, 32)
            }
            (Task::Ascend, None) if ascent.is_climbing() => 3,
            (Task::Ascend, None) => 6,
            (Task::Ascend, Some(_)) if !ascent.is_climbing() => 5,
            (Task::Thin, Some(true)) => 8,
            _ => 1,
        };
        *clock += slowness * (budget.spent() - before + 1);
    }
}
