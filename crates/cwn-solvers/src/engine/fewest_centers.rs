//! Tightens the bracket on the number of centers from both sides, by tasks that [take turns](super::turns).

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::context::{Context, Incumbent, sorted};
use super::farthest_first;
use super::listing::Listing;
use super::probe::{Basis, Effort, Probe};
use super::recenter::{center_on_reached, recenter};
use super::saving::Saving;
use super::turns::{EAGER, Next, Patience, SLOWEST, Task, take_turns};
use super::windows::Windows;
use crate::budget::{Team, Work};
use crate::metric::{Arrange, Scan};
use crate::{Error, Progress, Stop};

/// While the working set still grows, proofs get one part in this many of the work.
const PROOF_SHARE: Work = 4;
/// With a quota, the first working set has at most so many objects.
const MOST_SPREAD: usize = 10_000;
/// A search this short needs only one working set.
const HEAD_START: Work = 50_000_000;
/// One this long gets a bound of its own, even if it seems provable.
const LONG_SEARCH: Work = 3_000_000_000;
const INSURING: Work = 4;
/// A climb ends after so many rounds that raise the LP by less than this share.
const IDLE_ROUNDS: u32 = 4;
const LEAST_GAIN: f64 = 1e-3;
/// Then the bound rises by one center in so many at a time.
const CENTERS_PER_RISE: usize = 250;

pub(crate) fn search<M: Arrange>(
    context: Context<'_, M>,
    radius: f64,
    mut start: Vec<M::Center>,
) -> Result<Incumbent<M::Center, usize>, Error> {
    if let Some(scan) = context.required() {
        return search(context.among(&scan), radius, start);
    }
    let reached = radius + context.rounding(radius);
    let stranded: Vec<(u32, f64)> =
        context.out_of_reach(radius + context.rounding(radius) / 2.0, false);
    let out_of_reach: Vec<u32> = stranded.iter().map(|it| it.0).collect();
    if let Some(radius) = context.radius_for(stranded.into_iter()) {
        return Err(Error::OutOfReach { objects: sorted(&out_of_reach), radius });
    }
    let mut centers: Vec<M::Center> = Vec::new();
    let spread = farthest_first::complete(context, &mut centers, reached, &out_of_reach);
    if !start.is_empty() {
        farthest_first::complete(context, &mut start, reached, &out_of_reach);
        centers = std::cmp::min_by_key(start, centers, Vec::len);
    }
    let witness: Vec<u32> = match context.quota {
        Some(_) if !spread.is_empty() => context.scan.objects().to_vec(),
        _ => spread.first().copied().into_iter().collect(),
    };
    let best =
        Incumbent { centers, lower_bound: witness.len().min(1), witness, stop: Stop::Finished };
    let spread = if context.quota.is_some() {
        farthest_first::extend(context, &mut Vec::new(), MOST_SPREAD, reached)
    } else {
        spread
    };
    let tally = Tally { context, radius, out_of_reach, best: Mutex::new(best) };
    tally.report(&tally.best());
    tally.close(spread.into());
    let stop = context.budget.outcome(tally.is_closed());
    let mut best =
        Incumbent { stop, ..tally.best.into_inner().unwrap_or_else(PoisonError::into_inner) };
    let count = best.centers.len();
    // Centers that miss the radius by a rounding error can be fewer than the bound.
    if best.lower_bound > count
        && context.radius_of(&context.beyond(&best.centers, radius)).is_none()
    {
        return Err(Error::contradiction(best.lower_bound as f64, count as f64));
    }
    best.lower_bound = best.lower_bound.min(count);
    if context.quota.is_some() {
        center_on_reached(context, &mut best.centers, reached);
    } else {
        recenter(context, &mut best.centers, 10, 2);
    }
    if context.is_rounding(&best.centers, radius) { Ok(best) } else { Err(Error::Precision) }
}

/// The fewest centers and the best bound so far, which any task may improve.
struct Tally<'a, M: Arrange> {
    context: Context<'a, M>,
    radius: f64,
    out_of_reach: Vec<u32>,
    best: Mutex<Incumbent<M::Center, usize>>,
}

impl<M: Arrange> Tally<'_, M> {
    fn best(&self) -> MutexGuard<'_, Incumbent<M::Center, usize>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn centers(&self) -> Vec<M::Center> {
        self.best().centers.clone()
    }

    /// The bound and the count.
    fn ends(&self) -> (usize, usize) {
        let best = self.best();
        (best.lower_bound, best.centers.len())
    }

    fn is_closed(&self) -> bool {
        let (bound, count) = self.ends();
        count.saturating_sub(bound) as f64 <= self.context.options.gap * count as f64
    }

    fn report(&self, best: &Incumbent<M::Center, usize>) {
        let centers = best.centers.len();
        let lower_bound = best.lower_bound.min(centers);
        self.context.options.report(Progress::Centers { centers, lower_bound });
    }

    /// The centers must reach what is asked. They are also kept if they are only as few as the best.
    fn offer(&self, centers: Vec<M::Center>) -> bool {
        let mut best = self.best();
        let is_fewer = centers.len() < best.centers.len();
        if centers.len() <= best.centers.len() {
            best.centers = centers;
        }
        is_fewer.then(|| self.report(&best)).is_some()
    }

    fn raise(&self, probe: &dyn Probe<M>) {
        let mut best = self.best();
        if probe.lower() > best.lower_bound {
            (best.lower_bound, best.witness) = (probe.lower(), probe.witness());
            self.report(&best);
        }
    }

    fn close(&self, basis: Basis<M::Center>) {
        let team: Arc<Team> = Arc::default();
        let budgets = [(); 3].map(|()| self.context.budget.for_task(&team));
        let [narrowing, saving, bounding] =
            budgets.each_ref().map(|budget| Context { budget, ..self.context });
        let (is_provable, is_relieved) = (&AtomicBool::new(true), &AtomicBool::new(false));
        let probe = narrowing.probe(self.radius, &basis, &self.centers());
        let mut narrower = Narrowing { probe, effort: Effort::QUICK, proof_work: 0 };
        let mut tasks = vec![Task::new(&budgets[0], 0, move || {
            narrower.advance(self, narrowing);
            narrower
                .probe
                .is_beyond_proof()
                .into_iter()
                .for_each(|it| is_provable.store(!it, Relaxed));
            let gives_way = is_relieved.load(Relaxed) && !is_provable.load(Relaxed);
            Next::Stride(if gives_way { SLOWEST } else { EAGER })
        })];
        if Saving::suits(self.context, self.ends().1) {
            let (mut saver, mut patience) = (Saving::new(saving), Patience::default());
            tasks.push(Task::new(&budgets[1], HEAD_START, move || {
                let mut centers: Vec<M::Center> = self.centers();
                if saver.suits_walk(self.radius) {
                    saver.walk(&mut centers, self.radius, self.ends().0);
                } else if Windows::suit(saving, centers.len()) {
                    saver.windows.improve(saving, &mut centers, self.radius);
                } else {
                    return Next::Wait(saving.budget.spent_by_all() / 4);
                }
                is_relieved.store(true, Relaxed);
                let stride = patience.stride(saving.budget, self.offer(centers));
                Next::Stride(if is_provable.load(Relaxed) { stride } else { EAGER })
            }));
            let mut bounder = Bounding { basis, need: 0.0, idle_rounds: 0, probe: None };
            tasks.push(Task::new(&budgets[2], HEAD_START, move || {
                if is_provable.load(Relaxed) && bounding.budget.spent_by_all() < LONG_SEARCH {
                    return Next::Wait(bounding.budget.spent_by_all() / 8);
                }
                bounder.advance(self, bounding);
                Next::Stride(if is_provable.load(Relaxed) { INSURING } else { EAGER })
            }));
        }
        take_turns(tasks, &team, || !self.is_closed() && !self.context.budget.is_over());
    }
}

/// Works on both ends with one working set.
struct Narrowing<'a, M: Arrange> {
    probe: Box<dyn Probe<M> + 'a>,
    effort: Effort,
    proof_work: Work,
}

impl<'a, M: Arrange> Narrowing<'a, M> {
    fn advance(&mut self, tally: &Tally<'_, M>, context: Context<'a, M>) {
        let (budget, radius, (bound, count)) = (context.budget, tally.radius, tally.ends());
        if self.probe.is_outgrown() {
            (self.probe, self.effort) =
                (context.probe(radius, &self.probe.basis(), &tally.centers()), Effort::QUICK);
        }
        let (fewer, effort) = (count.saturating_sub(1), self.effort);
        if self.proof_work * PROOF_SHARE > budget.spent() || self.probe.has_cover(fewer) {
            match self.probe.find(bound, fewer, effort) {
                Some(mut trial) if trial.centers.len() + trial.misses < count => {
                    let reached = radius + context.rounding(radius);
                    farthest_first::complete(
                        context,
                        &mut trial.centers,
                        reached,
                        &tally.out_of_reach,
                    );
                    tally.offer(trial.centers);
                    return self.effort = Effort::QUICK;
                }
                Some(_) => return,
                None => self.effort = effort.times(2),
            }
        }
        let before = budget.spent();
        self.probe.prove(fewer, effort.times(4));
        self.proof_work += budget.spent() - before + 1;
        tally.raise(&*self.probe);
    }
}

/// Where the ends are too far apart to meet, it first takes in the objects that the LP leaves undercovered,
/// or all, and then branches.
struct Bounding<'a, M: Arrange> {
    basis: Basis<M::Center>,
    /// The latest LP's, and for how many rounds that has hardly risen.
    need: f64,
    idle_rounds: u32,
    probe: Option<Box<dyn Probe<M> + 'a>>,
}

impl<'a, M: Arrange> Bounding<'a, M> {
    fn advance(&mut self, tally: &Tally<'_, M>, context: Context<'a, M>) {
        let (bound, count) = tally.ends();
        let aim = (bound + bound / CENTERS_PER_RISE).min(count.saturating_sub(1));
        if let Some(mut probe) = self.probe.take().filter(|it| !it.has_cover(aim)) {
            probe.prove(aim, Effort::QUICK.times(32));
            tally.raise(&*probe);
            return self.probe = Some(probe);
        }
        let takes_all = Listing::of(context, tally.radius).suits_walk(context.budget);
        if takes_all {
            self.basis = context.scan.objects().to_vec().into();
        }
        let mut probe = context.probe(tally.radius, &self.basis, &tally.centers());
        let Some(relaxed) = probe.relax(count) else { return };
        tally.raise(&*probe);
        let need = relaxed.need * count as f64;
        self.idle_rounds =
            if need < (1.0 + LEAST_GAIN) * self.need { self.idle_rounds + 1 } else { 0 };
        (self.basis, self.need) = (relaxed.basis, need.max(self.need));
        self.probe = (takes_all || self.idle_rounds >= IDLE_ROUNDS).then_some(probe);
    }
}
