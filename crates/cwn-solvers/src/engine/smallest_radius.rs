//! Tightens the bracket on the radius from both sides.
//!
//! Three tasks take turns by *stride scheduling*: each has a clock that advances by its counted work
//! times its stride, and the one that is furthest behind runs next. So a task with twice the stride gets
//! half the work. No choice rests on the wall clock, and none can make a bracket untrue.

use super::ascent::Ascent;
use super::bracket::Bracket;
use super::context::{Context, Incumbent};
use super::descent::{Descent, Thinning};
use super::farthest_first;
use super::probe::Basis;
use super::windows::Windows;
use crate::budget::Work;
use crate::metric::Arrange;

/// A search this short is left to the descent, whose last step also gives the bound.
const HEAD_START: Work = 100_000_000;

/// The stride of a task that is making headway. The others are relative to it.
const EAGER: Work = 1;
/// While windows gain, a descent with too many entangled centers to prove does the same job worse.
const DESCENT_BESIDE_WINDOWS: Work = 16;
/// Once they are spent, its stride grows by one with this many centers, as its rounds get longer.
const CENTERS_PER_STRIDE: Work = 50;
const SLOWEST_DESCENT: Work = 32;
/// With few centers the descent is likely to close the bracket alone, and the ascent only insures
/// against the time limit. Its climb gains more for its work than its bisection does.
const CLIMB_BESIDE_DESCENT: Work = 3;
const BISECTION_BESIDE_DESCENT: Work = 6;
/// A descent that has gained nothing with this much work gives way to a climb, until that raises the bound
/// by less than this share at a time.
const FRUITLESS: Work = 500_000_000;
const SLOW_RISE: f64 = 0.02;
const FRUITLESS_DESCENT: Work = 8;
/// With many centers, bisecting after the climb moves the bound less than windows move the radius.
const BISECTION_BESIDE_WINDOWS: Work = 5;
/// Spent windows still save a center now and then.
const SPENT_WINDOWS: Work = 8;

#[derive(Clone, Copy, Debug)]
enum Task {
    Descend,
    Ascend,
    Thin,
}

pub(crate) fn search<M: Arrange>(
    context: Context<'_, M>,
    k: usize,
    start: Vec<M::Center>,
) -> Incumbent<M::Center> {
    search_from(context, k, start, &[])
}

/// The same, with `objects` in the working set from the start.
pub(crate) fn search_from<M: Arrange>(
    context: Context<'_, M>,
    k: usize,
    start: Vec<M::Center>,
    objects: &[u32],
) -> Incumbent<M::Center> {
    if let Some(scan) = context.required() {
        return search_from(context.among(&scan), k, start, objects);
    }
    let Context { budget, .. } = context;
    let (k, mut centers) = (k.min(context.len()), start);
    centers.truncate(k);
    let mut spread: Vec<u32> = farthest_first::extend(context, &mut centers, k, 0.0);
    let radius = context.radius(&centers, 0.0);
    if spread.len() <= k && !budget.is_over() {
        spread.extend(farthest_first::extend(context, &mut Vec::new(), k, 0.0));
    }
    let bracket = Bracket::new(context, k, centers, radius);
    spread.extend(bracket.raise_to_floor());
    if bracket.is_open() && context.quota.is_some() {
        bracket.offer(bracket.centers(), radius);
    } else if bracket.is_open() {
        bracket.raise_by_spread(&spread);
        bracket.offer(bracket.centers(), radius);
        if let Some(pattern) = context.metric.pattern(context.scan, k, bracket.radius(), budget) {
            let mut centers: Vec<M::Center> =
                pattern.into_iter().map(|it| context.snap(it)).collect();
            farthest_first::extend(context, &mut centers, k, 0.0);
            bracket.offer(centers, f64::INFINITY);
        }
    }

    spread.extend(objects);
    take_turns(&bracket, spread.into());
    bracket.into_incumbent()
}

/// Runs the task that is furthest behind, until the bracket closes.
fn take_turns<M: Arrange>(bracket: &Bracket<'_, M>, basis: Basis<M::Center>) {
    let (budget, k) = (bracket.context.budget, bracket.k);
    let (mut descent, mut ascent) = (Descent::new(bracket, &basis), Ascent::new(bracket, basis));
    let mut thinning = Windows::suit(bracket.context, k).then(|| Thinning::new(bracket));
    let mut clocks: Vec<(Task, Work)> = vec![(Task::Descend, 0), (Task::Ascend, HEAD_START)];
    clocks.extend(thinning.as_ref().map(|_| (Task::Thin, HEAD_START)));
    let (mut fruitless, mut is_rising): (Work, bool) = (0, true);
    while let Some((task, clock)) =
        clocks.iter_mut().min_by_key(|it| it.1).filter(|_| bracket.is_open())
    {
        let (before, radius, bound) = (budget.spent(), bracket.radius(), bracket.lower_bound());
        match task {
            Task::Descend => descent.advance(bracket),
            Task::Ascend => ascent.advance(bracket, descent.working_set()),
            Task::Thin => thinning.iter_mut().for_each(|it| it.advance(bracket)),
        }
        fruitless = match task {
            _ if bracket.radius() < radius => 0,
            Task::Descend => fruitless + budget.spent() - before,
            _ => fruitless,
        };
        is_rising &=
            bracket.lower_bound() == bound || bracket.lower_bound() > (1.0 + SLOW_RISE) * bound;
        let gives_way = fruitless > FRUITLESS && is_rising && ascent.is_climbing();
        let is_spent: Option<bool> = thinning.as_ref().map(Thinning::is_spent);
        let stride: Work = match (*task, is_spent) {
            (Task::Descend, None) if gives_way => FRUITLESS_DESCENT,
            (Task::Ascend, None) if gives_way => EAGER,
            (Task::Descend, Some(false)) if descent.is_entangled() => DESCENT_BESIDE_WINDOWS,
            (Task::Descend, Some(true)) if descent.is_entangled() => {
                (k as Work / CENTERS_PER_STRIDE).saturating_sub(1).clamp(EAGER, SLOWEST_DESCENT)
            }
            (Task::Ascend, _) if bracket.context.quota.is_some() && descent.is_beyond_proof() => {
                EAGER
            }
            (Task::Ascend, None) if ascent.is_climbing() => CLIMB_BESIDE_DESCENT,
            (Task::Ascend, None) => BISECTION_BESIDE_DESCENT,
            (Task::Ascend, Some(_)) if !ascent.is_climbing() => BISECTION_BESIDE_WINDOWS,
            (Task::Thin, Some(true)) => SPENT_WINDOWS,
            _ => EAGER,
        };
        *clock += stride * (budget.spent() - before + 1);
    }
}
