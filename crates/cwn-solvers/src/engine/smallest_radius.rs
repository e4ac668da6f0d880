//! Tightens the bracket on the radius from both sides, by tasks that [take turns](super::turns). No choice
//! among them can make a bracket untrue.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::ascent::Ascent;
use super::bracket::Bracket;
use super::context::{Context, Incumbent};
use super::descent::Descent;
use super::farthest_first;
use super::probe::Basis;
use super::saving::Saving;
use super::thinning::Thinning;
use super::turns::{EAGER, Next, Patience, SLOWEST, Task, take_turns};
use super::windows::Windows;
use crate::budget::{Team, Work};
use crate::metric::Arrange;

/// A search this short is left to the descent, whose last step also gives the bound.
const HEAD_START: Work = 100_000_000;
const GLIDING_HEAD_START: Work = 20_000_000;
const THINNING_HEAD_START: Work = 5_000_000;
/// Until a search is this long, and while the descent may well close the bracket, the ascent only insures
/// against the time limit.
const LONG_SEARCH: Work = 500_000_000;
const EARLY_ASCENT: Work = 4;
const ASCENT_BESIDE_CLOSING: Work = 8;
/// With more objects to a center in its working set, a closing question that lasts is seldom decided.
const CROWDED: usize = 36;
/// Thinning then still finds a cover sooner than branching does, if there is one.
const THINNING_BESIDE_CLOSING: Work = 3;
/// Short of the closing question, the descent does worse what a walk does, and without one it is needed.
const DESCENT_BESIDE_THINNING: Work = 4;
const SLOWEST_DESCENT_ALONE: Work = 2;
/// With more objects to a center, centers also glide.
const DENSE: usize = 60;
const GLIDING_TURN: Work = 30_000_000;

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
    if bracket.is_open() {
        close(&bracket, spread.into());
    }
    bracket.into_incumbent()
}

/// What the tasks tell one another.
#[derive(Default)]
struct News {
    /// The descent's.
    working_set: Mutex<Vec<u32>>,
    is_closing: AtomicBool,
    /// Whether thinning is at work, whether it is by a walk, and whether that gets nowhere.
    is_thinning: AtomicBool,
    is_walking: AtomicBool,
    is_stuck: AtomicBool,
}

impl News {
    fn working_set(&self) -> MutexGuard<'_, Vec<u32>> {
        self.working_set.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Until the bracket is closed, or the search is over.
fn close<M: Arrange>(bracket: &Bracket<'_, M>, basis: Basis<M::Center>) {
    let (team, news): (Arc<Team>, News) = Default::default();
    let budgets = [(); 4].map(|()| bracket.context.budget.for_task(&team));
    let [first, second, third, fourth] = budgets.each_ref().map(|it| bracket.under(it));
    let mut tasks = vec![descending(first, &basis, &news), ascending(second, basis, &news)];
    tasks.extend(thinning(third, &news).into_iter().chain(gliding(fourth)));
    take_turns(tasks, &team, || bracket.is_open());
}

fn descending<'a, M: Arrange>(
    bracket: Bracket<'a, M>,
    basis: &Basis<M::Center>,
    news: &'a News,
) -> Task<'a> {
    let Context { budget, quota, .. } = bracket.context;
    let (mut descent, mut patience) = (Descent::new(&bracket, basis), Patience::default());
    Task::new(budget, 0, move || {
        if news.is_stuck.load(Relaxed) {
            descent.skip_to_closing(&bracket);
        }
        let stride = patience.stride(budget, descent.advance(&bracket));
        descent.working_set().clone_into(&mut news.working_set());
        news.is_closing.store(descent.is_closing(), Relaxed);
        Next::Stride(match news.is_thinning.load(Relaxed) {
            _ if descent.is_closing() || quota.is_some() => EAGER,
            true if descent.is_beyond_proof() && !news.is_walking.load(Relaxed) => SLOWEST,
            true => stride.max(DESCENT_BESIDE_THINNING),
            false if descent.is_beyond_proof() => stride,
            false => stride.min(SLOWEST_DESCENT_ALONE),
        })
    })
}

fn ascending<'a, M: Arrange>(
    bracket: Bracket<'a, M>,
    basis: Basis<M::Center>,
    news: &'a News,
) -> Task<'a> {
    let (budget, mut ascent) = (bracket.context.budget, Ascent::new(&bracket, basis));
    let is_large =
        Windows::suit(bracket.context, bracket.k) && bracket.context.len() / bracket.k >= DENSE;
    Task::new(budget, HEAD_START, move || {
        let objects: Vec<u32> = news.working_set().clone();
        ascent.advance(&bracket, &objects);
        Next::Stride(match news.is_closing.load(Relaxed) {
            true if objects.len() > CROWDED * bracket.k && budget.spent_by_all() > LONG_SEARCH => {
                EAGER
            }
            true if !ascent.is_climbing() => ASCENT_BESIDE_CLOSING,
            false if is_large || budget.spent_by_all() > LONG_SEARCH => EAGER,
            _ => EARLY_ASCENT,
        })
    })
}

fn thinning<'a, M: Arrange>(bracket: Bracket<'a, M>, news: &'a News) -> Option<Task<'a>> {
    let budget = Saving::suits(bracket.context, bracket.k).then_some(bracket.context.budget)?;
    let (mut thinning, mut patience) = (Thinning::new(&bracket), Patience::default());
    Some(Task::new(budget, THINNING_HEAD_START, move || {
        let Some(has_gained) = thinning.advance(&bracket) else {
            news.is_thinning.store(false, Relaxed);
            return Next::Wait(budget.spent_by_all() / 4);
        };
        news.is_thinning.store(true, Relaxed);
        news.is_walking.store(thinning.is_walking(), Relaxed);
        news.is_stuck.fetch_or(thinning.is_stuck(&bracket), Relaxed);
        news.is_stuck.fetch_and(!has_gained, Relaxed);
        let stride = patience.stride(budget, has_gained);
        Next::Stride(match news.is_closing.load(Relaxed) {
            true => stride.max(THINNING_BESIDE_CLOSING),
            false if thinning.is_walking() => EAGER,
            false => stride.isqrt(),
        })
    }))
}

fn gliding<'a, M: Arrange>(bracket: Bracket<'a, M>) -> Option<Task<'a>> {
    let context @ Context { metric, scan, existing, budget, options, .. } = bracket.context;
    let is_free = context.quota.is_none() && context.sites.is_none();
    (is_free && bracket.k > 1 && context.len() / bracket.k >= DENSE).then_some(())?;
    let (mut glider, mut patience) =
        (metric.glider(scan, existing, options.seed, budget)?, Patience::default());
    Some(Task::new(budget, GLIDING_HEAD_START, move || {
        let (best, radius) = bracket.answer();
        let found = glider.advance(&best, radius, GLIDING_TURN);
        let has_gained = found.is_some_and(|centers| bracket.offer(centers, radius));
        Next::Stride(patience.stride(budget, has_gained))
    }))
}
