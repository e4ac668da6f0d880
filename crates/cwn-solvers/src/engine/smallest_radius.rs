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
        // Points that farthest-first chose are pairwise a radius apart, so this is proven at once.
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
    let (mut descent, mut ascent) = (Descent::new(&bracket, &spread), Ascent::new(spread, k));
    let mut thinning = Windows::suit(context, k).then(|| Thinning::new(&bracket));
    // The task that is furthest behind goes next. A slow one falls behind more slowly.
    let mut tasks = [(Task::Descend, 0), (Task::Ascend, HEAD_START), (Task::Thin, HEAD_START)];
    while bracket.is_open() {
        let available = tasks.iter_mut().take(2 + usize::from(thinning.is_some()));
        let Some((task, clock)) = available.min_by_key(|it| it.1) else { break };
        let before = budget.spent();
        let is_thinning = thinning.as_ref().is_some_and(|it| !it.is_spent());
        let slowness: Work = match (*task, &mut thinning) {
            (Task::Ascend, _) => {
                ascent.advance(&bracket, descent.working_set());
                if ascent.is_climbing() {
                    1
                } else if thinning.is_some() {
                    5
                } else {
                    6
                }
            }
            (Task::Thin, Some(thinning)) => {
                thinning.advance(&bracket);
                if is_thinning { 1 } else { 8 }
            }
            _ => {
                descent.advance(&bracket);
                match thinning.is_some() && descent.is_entangled() {
                    true if is_thinning => 16,
                    true => (k as Work / 50).saturating_sub(1).clamp(1, 32),
                    false => 1,
                }
            }
        };
        *clock += slowness * (budget.spent() - before + 1);
    }
    bracket.into_found()
}
