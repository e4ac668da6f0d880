//! The question at one radius, by *row generation*: for the p-center problem, the *relaxation
//! algorithm*.
//!
//! Only a working set of objects is given to the set-cover solver, a row for each. [`Probe::find`] looks
//! for a cover of those, scans all objects, and takes in the ones that it misses. [`Probe::prove`] works
//! on the bound, and takes in the objects whose rows the LP's solution violates.
//!
//! **Invariant:** fewer objects need no more centers, so what [`Probe::lower`] says of the working set
//! holds for all objects. It says nothing while a candidate may be missing. Rounding only ever adds to a
//! candidate's reach, so it can hide a refutation but not make one.

use std::collections::HashSet;

use super::candidates::Candidates;
use super::context::{Context, farthest_of_each};
use super::farthest_first;
use super::recenter::recenter;
use crate::Stop;
use crate::budget::Work;
use crate::metric::{Arrange, Scan};
use crate::set_cover::{Incidence, SetCover};

/// Work in proportion to the size of the cover problem.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Effort(Work);

impl Effort {
    /// Enough for most covers. It doubles where it is not, so more here only delays other questions.
    pub(super) const QUICK: Self = Self(40);

    pub(super) fn times(self, factor: Work) -> Self {
        Self(self.0.saturating_mul(factor))
    }

    fn on(self, problem: &SetCover, most: Work) -> Work {
        self.0.saturating_mul(problem.size() as Work + 1000).min(most)
    }
}

/// These caps let the other tasks of the search have their turns. Branching finds covers too.
const LONGEST_LOCAL_SEARCH: Work = 100_000_000;
const LONGEST_PROOF: Work = 400_000_000;
/// Each center of gap makes the tree about a hundred times larger.
const WIDEST_PROVABLE: usize = 4;
/// A proof that has taken this much work is worth a stronger LP.
const SHORT_PROOF: Work = 20_000_000;
/// Undercovered objects may enlarge the working set by one part in this many at a time.
const GROWTH: usize = 3;
/// Fewer than one part in this many are not worth starting the proof again.
const LEAST_GROWTH: usize = 50;
/// A witness has few objects to a center and needs them all, so finding them again is a waste.
/// [`decide`] begins with all objects if there are at most so many to a center, or so many in all.
const WITNESS_OBJECTS_PER_CENTER: usize = 50;
const WITNESS_OBJECTS: usize = 300;

/// Centers that reach the working set, measured against all objects.
pub(super) struct Trial<C> {
    pub(super) centers: Vec<C>,
    /// An upper bound on their radius.
    pub(super) radius: f64,
    /// How many clusters missed an object. Each has added its worst to the working set.
    pub(super) misses: usize,
}

pub(super) struct Probe<'a, M: Arrange> {
    context: Context<'a, M>,
    radius: f64,
    /// Objects within this of an existing center need no other.
    served_within: f64,
    working_set: Vec<u32>,
    in_working_set: HashSet<u32>,
    /// The rest of the working set: the rows of the cover problem.
    rows: Vec<u32>,
    /// One of them that no allowed place reaches.
    stranded: Option<u32>,
    candidates: Candidates<'a, M>,
    problem: Option<SetCover>,
    /// The latest centers, where the local search starts.
    hints: Vec<M::Center>,
    largest_group: usize,
    proof_work: Work,
    /// Whether the LP leaves too few objects undercovered to take them in.
    is_saturated: bool,
}

impl<'a, M: Arrange> Probe<'a, M> {
    pub(super) fn new(
        context: Context<'a, M>,
        radius: f64,
        objects: &[u32],
        hints: &[M::Center],
    ) -> Self {
        let margin = context.rounding(radius) / 2.0;
        Self::with_margin(context, radius, margin, objects, hints)
    }

    /// The candidates are listed at `margin` beyond the radius. A search uses one, so that what it
    /// refutes, [`decide`] refutes again without, whichever way its own rounding falls.
    fn with_margin(
        context: Context<'a, M>,
        radius: f64,
        margin: f64,
        objects: &[u32],
        hints: &[M::Center],
    ) -> Self {
        let mut probe = Self {
            context,
            radius,
            served_within: radius + margin + context.rounding(radius) / 8.0,
            working_set: Vec::new(),
            in_working_set: HashSet::new(),
            rows: Vec::new(),
            stranded: None,
            candidates: Candidates::new(context, radius + margin),
            problem: None,
            hints: hints.to_vec(),
            largest_group: 0,
            proof_work: 0,
            is_saturated: false,
        };
        probe.admit(objects.iter().copied());
        probe
    }

    pub(super) fn radius(&self) -> f64 {
        self.radius
    }

    pub(super) fn working_set(&self) -> &[u32] {
        &self.working_set
    }

    /// No fewer centers reach the [`witness`](Self::witness) within the radius.
    pub(super) fn lower(&self) -> usize {
        let problem = self.problem.as_ref().filter(|_| self.candidates.is_complete);
        if self.stranded.is_some() { usize::MAX } else { problem.map_or(0, SetCover::lower) }
    }

    pub(super) fn witness(&self) -> Vec<u32> {
        let rows = self.problem.iter().flat_map(SetCover::witness);
        rows.map(|row| self.rows[row as usize]).chain(self.stranded).collect()
    }

    /// Searches for `aim` centers that reach the working set, and settles for `at_most`.
    pub(super) fn find(
        &mut self,
        aim: usize,
        at_most: usize,
        effort: Effort,
    ) -> Option<Trial<M::Center>> {
        let context @ Context { metric, budget, .. } = self.context;
        let problem = self.problem()?;
        if problem.lower() <= at_most {
            problem.improve(aim, effort.on(problem, LONGEST_LOCAL_SEARCH), budget);
        }
        if problem.upper() > at_most {
            return None;
        }
        let best = problem.best();
        let mut centers: Vec<M::Center> = best
            .iter()
            .map(|&at| context.snap(self.candidates.places[at as usize].clone()))
            .collect();
        let members = M::Scan::of(metric, &self.working_set);
        let among_members = Context { scan: &members, ..context };
        let reached = self.radius + self.context.rounding(self.radius);
        if centers.len() < aim {
            farthest_first::extend(among_members, &mut centers, aim, 0.0);
        }
        recenter(among_members, &mut centers, 4, 2);
        let missed = context.beyond(&centers, reached);
        budget.spend(2 * context.len() + 60 * missed.len() + 200 * self.working_set.len());
        let worst = farthest_of_each(&missed);
        let radius = worst.iter().map(|hit| hit.distance).fold(reached, f64::max);
        let misses = self.admit(worst.iter().map(|hit| hit.object));
        self.hints.clone_from(&centers);
        Some(Trial { centers, radius, misses })
    }

    /// The most centers that depended on one another in the latest cover problem.
    pub(super) fn largest_group(&self) -> usize {
        self.largest_group
    }

    /// Whether the LP leaves more open than branching could close in hours. `None` until it is solved.
    pub(super) fn is_beyond_proof(&self) -> Option<bool> {
        let relaxed = self.problem.as_ref().filter(|problem| problem.is_relaxed());
        relaxed.map(|problem| problem.widest_gap() > WIDEST_PROVABLE)
    }

    pub(super) fn has_cover(&self, count: usize) -> bool {
        self.problem.as_ref().is_some_and(|problem| problem.upper() <= count)
    }

    /// Works toward a proof that `count` centers are too few. It may find them for
    /// [`find`](Self::find) instead, or enlarge the working set.
    pub(super) fn prove(&mut self, count: usize, effort: Effort) {
        let budget = self.context.budget;
        if self.proof_work > SHORT_PROOF
            && !self.is_saturated
            && self.lower() <= count
            && !self.has_cover(count)
            && self.problem.as_ref().is_some_and(SetCover::is_relaxed)
        {
            let undercovered: Vec<u32> = self.undercovered(self.rows.len() / GROWTH + 1);
            self.is_saturated = LEAST_GROWTH * undercovered.len() < self.rows.len();
            if !self.is_saturated {
                self.keep_hints();
                self.admit(undercovered.into_iter());
            }
        }
        let before = budget.spent();
        let is_growing = self.proof_work > SHORT_PROOF && !self.is_saturated;
        match self.complete_problem() {
            Some(problem) if is_growing && !problem.is_relaxed() => problem.relax(count, budget),
            Some(problem) => problem.prove(count, effort.on(problem, LONGEST_PROOF), budget),
            None => {}
        }
        self.proof_work += budget.spent() - before;
    }

    /// Solves the LP roughly, and returns a number of centers that the working set needs.
    pub(super) fn relax(&mut self) -> Option<f64> {
        let budget = self.context.budget;
        let problem = self.complete_problem()?;
        problem.relax(usize::MAX, budget);
        Some(problem.fractional_lower())
    }

    /// The objects whose rows are tight in the LP's solution.
    pub(super) fn tight_rows(&self) -> Vec<u32> {
        let rows = self.problem.iter().flat_map(SetCover::tight_rows);
        rows.map(|row| self.rows[row as usize]).collect()
    }

    /// Up to `most` objects whose rows the LP's solution violates.
    pub(super) fn undercovered(&self, most: usize) -> Vec<u32> {
        let primal = self.problem.iter().flat_map(SetCover::primal);
        let Context { metric, scan, existing, budget, .. } = self.context;
        let new = primal.map(|(at, value)| (self.candidates.places[at as usize].clone(), value));
        let cover: Vec<(M::Center, f32)> =
            new.chain(existing.iter().map(|it| (it.clone(), 1.0))).collect();
        let reached = self.radius + self.context.rounding(self.radius);
        let mut objects = scan.undercovered(metric, &cover, reached, budget);
        objects.truncate(most);
        objects.retain(|object| !self.in_working_set.contains(object));
        objects
    }

    fn keep_hints(&mut self) {
        if let Some(problem) = self.problem.take() {
            self.hints = problem
                .best()
                .iter()
                .map(|&at| self.candidates.places[at as usize].clone())
                .collect();
        }
    }

    /// The cover problem with no candidate missing.
    fn complete_problem(&mut self) -> Option<&mut SetCover> {
        if !self.candidates.is_complete || self.problem.is_none() {
            self.keep_hints();
            self.candidates = self.candidates.cleared();
        }
        self.problem()
    }

    fn admit(&mut self, objects: impl Iterator<Item = u32>) -> usize {
        let before = self.working_set.len();
        self.working_set.extend(objects.filter(|&object| self.in_working_set.insert(object)));
        let (Context { metric, existing, .. }, added) = (self.context, &self.working_set[before..]);
        if added.is_empty() {
            return 0;
        } else if existing.is_empty() {
            self.rows.extend(added);
        } else {
            let unserved = M::Scan::of(metric, added).beyond(metric, existing, self.served_within);
            self.rows.extend(unserved.iter().map(|hit| hit.object));
        }
        self.problem = None;
        added.len()
    }

    /// The cover problem of the working set. `None` if a row is stranded or the search is over.
    fn problem(&mut self) -> Option<&mut SetCover> {
        let Context { budget, options, .. } = self.context;
        if self.problem.is_none() && self.stranded.is_none() && !budget.is_over() {
            if self.candidates.places.is_empty() {
                self.candidates = self.candidates.cleared();
                self.context.metric.sort_by_place(&mut self.rows);
            }
            self.candidates.extend_to(&self.rows)?;
            let reaches: &Incidence = &self.candidates.reaches;
            let mut is_reached: Vec<bool> = vec![false; self.rows.len()];
            reaches.iter().flatten().for_each(|&row| is_reached[row as usize] = true);
            if let Some(row) = is_reached.iter().position(|&is_reached| !is_reached) {
                self.stranded = self.candidates.is_complete.then_some(self.rows[row]);
                self.candidates = self.candidates.cleared();
                return None;
            }
            let hints: Incidence = self.hints.iter().map(|at| self.candidates.reach(at)).collect();
            let seed = fastrand::Rng::with_seed(options.seed).u64(..) ^ budget.spent();
            // A proof would list the candidates again anyway.
            let build =
                if self.candidates.is_complete { SetCover::new } else { SetCover::lightly_reduced };
            let problem = build(reaches, self.rows.len(), &hints, seed, budget);
            self.largest_group = problem.largest_component();
            self.problem = Some(problem);
        }
        self.problem.as_mut()
    }
}

pub(crate) enum Verdict<C> {
    Feasible(Vec<C>),
    /// With the objects that alone make it so.
    Infeasible(Vec<u32>),
    Unknown(Stop),
}

/// Whether `k` centers reach all objects within `radius`.
pub(crate) fn decide<M: Arrange>(
    context: Context<'_, M>,
    k: usize,
    radius: f64,
    start: Vec<M::Center>,
) -> Verdict<M::Center> {
    let k = k.min(context.len());
    let mut centers = start;
    centers.truncate(k);
    let mut objects = farthest_first::extend(context, &mut centers, k, radius);
    let missed = farthest_of_each(&context.beyond(&centers, radius));
    if missed.is_empty() {
        return Verdict::Feasible(centers);
    }
    objects.extend(missed.iter().map(|hit| hit.object));
    if context.len() <= k.saturating_mul(WITNESS_OBJECTS_PER_CENTER).max(WITNESS_OBJECTS) {
        objects = (0..context.len() as u32).collect();
    }
    let mut probe = Probe::with_margin(context, radius, 0.0, &objects, &centers);
    let mut effort = Effort::QUICK;
    loop {
        match probe.find(k, k, effort) {
            Some(trial) if trial.misses == 0 => return Verdict::Feasible(trial.centers),
            Some(_) => effort = Effort::QUICK,
            None => {
                probe.prove(k, effort.times(4));
                effort = effort.times(2);
            }
        }
        if probe.lower() > k {
            return Verdict::Infeasible(probe.witness());
        }
        if let Some(stop) = context.budget.stop() {
            return Verdict::Unknown(stop);
        }
    }
}
