//! The question at one radius, put to a growing working set of objects.

use std::collections::HashSet;

use cwn_geom::Point;

use super::candidates::Candidates;
use super::neglected;
use super::recenter::recenter;
use crate::Decision;
use crate::budget::Work;
use crate::plane::scanner::{Scanner, farthest_of_each};
use crate::plane::{Context, farthest_first};
use crate::set_cover::{Family, SetCover};

/// Work in proportion to the size of the cover problem.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Effort(Work);

impl Effort {
    pub(super) const QUICK: Self = Self(40);

    pub(super) fn times(self, factor: Work) -> Self {
        Self(self.0.saturating_mul(factor))
    }

    fn on(self, problem: &SetCover, most: Work) -> Work {
        self.0.saturating_mul(problem.size() as Work + 1000).min(most)
    }
}

/// These caps let the other tasks of the search have their turns. Branching finds covers too.
const LONGEST_WALK: Work = 100_000_000;
const LONGEST_PROOF: Work = 400_000_000;
/// Each center of gap makes the tree about a hundred times larger.
const WIDEST_PROVABLE: usize = 4;
/// A proof that has taken this much work is worth a stronger LP.
const SHORT_PROOF: Work = 20_000_000;
/// Neglected objects may enlarge the working set by one part in this many at a time.
const GROWTH: usize = 3;
/// Fewer than one part in this many are not worth starting the proof again.
const LEAST_GROWTH: usize = 50;

/// Centers that reach the working set, measured against all objects.
pub(super) struct Trial {
    pub(super) centers: Vec<Point>,
    /// An upper bound on their radius.
    pub(super) radius: f64,
    /// How many clusters missed an object. Each has added its worst to the working set.
    pub(super) misses: usize,
}

pub(super) struct Probe<'a> {
    context: Context<'a>,
    radius: f64,
    /// Objects within this of an existing center need no other.
    served_within: f64,
    working_set: Vec<u32>,
    in_working_set: HashSet<u32>,
    /// The rest of the working set: the rows of the cover problem.
    rows: Vec<u32>,
    /// One of them that no allowed place reaches.
    stranded: Option<u32>,
    candidates: Candidates<'a>,
    problem: Option<SetCover>,
    /// The latest centers, where the local search starts.
    hints: Vec<Point>,
    largest_group: usize,
    proof_work: Work,
    /// Whether the LP neglects too few objects to take them in.
    is_saturated: bool,
}

impl<'a> Probe<'a> {
    pub(super) fn new(context: Context<'a>, radius: f64, objects: &[u32], hints: &[Point]) -> Self {
        let margin = context.rounding(radius) / 2.0;
        Self::with_margin(context, radius, margin, objects, hints)
    }

    fn with_margin(
        context: Context<'a>,
        radius: f64,
        margin: f64,
        objects: &[u32],
        hints: &[Point],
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
    pub(super) fn find(&mut self, aim: usize, at_most: usize, effort: Effort) -> Option<Trial> {
        let Context { scanner, budget, .. } = self.context;
        let problem = self.problem()?;
        if problem.lower() <= at_most {
            problem.improve(aim, effort.on(problem, LONGEST_WALK), budget);
        }
        if problem.upper() > at_most {
            return None;
        }
        let (best, places) = (problem.best(), self.context.places);
        let mut centers: Vec<Point> =
            best.iter().map(|&at| places.snap(self.candidates.points[at as usize])).collect();
        let members = Scanner::of(scanner.objects, scanner.existing, &self.working_set);
        let among_members = Context { scanner: &members, ..self.context };
        let reached = self.radius + self.context.rounding(self.radius);
        if centers.len() < aim {
            farthest_first::extend(among_members, &mut centers, aim, 0.0);
        }
        recenter(among_members, &mut centers, 4, 2);
        let missed = scanner.beyond(&centers, reached);
        budget.spend(2 * scanner.len() + 60 * missed.len() + 200 * self.working_set.len());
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
            let neglected: Vec<u32> = self.neglected(self.rows.len() / GROWTH + 1);
            self.is_saturated = LEAST_GROWTH * neglected.len() < self.rows.len();
            if !self.is_saturated {
                self.keep_hints();
                self.admit(neglected.into_iter());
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

    /// The objects that the LP leans on.
    pub(super) fn tight_rows(&self) -> Vec<u32> {
        let rows = self.problem.iter().flat_map(SetCover::tight_rows);
        rows.map(|row| self.rows[row as usize]).collect()
    }

    /// Up to `most` objects that the LP's cover neglects.
    pub(super) fn neglected(&self, most: usize) -> Vec<u32> {
        let amounts = self.problem.iter().flat_map(SetCover::amounts);
        let centers: Vec<(Point, f32)> =
            amounts.map(|(at, amount)| (self.candidates.points[at as usize], amount)).collect();
        let reached = self.radius + self.context.rounding(self.radius);
        let mut objects = neglected::find(self.context, &centers, reached, most);
        objects.retain(|object| !self.in_working_set.contains(object));
        objects
    }

    fn keep_hints(&mut self) {
        if let Some(problem) = self.problem.take() {
            self.hints =
                problem.best().iter().map(|&at| self.candidates.points[at as usize]).collect();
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
        let (Scanner { objects, existing, .. }, added) =
            (self.context.scanner, &self.working_set[before..]);
        if added.is_empty() {
            return 0;
        } else if existing.is_empty() {
            self.rows.extend(added);
        } else {
            let unserved = Scanner::of(objects, existing, added).beyond(&[], self.served_within);
            self.rows.extend(unserved.iter().map(|hit| hit.object));
        }
        self.problem = None;
        added.len()
    }

    /// The cover problem of the working set. `None` if a row is stranded or the search is over.
    fn problem(&mut self) -> Option<&mut SetCover> {
        let Context { budget, options, .. } = self.context;
        if self.problem.is_none() && self.stranded.is_none() && !budget.is_over() {
            if self.candidates.points.is_empty() {
                self.candidates = self.candidates.cleared();
                self.context.scanner.sort_by_place(&mut self.rows);
            }
            self.candidates.extend_to(&self.rows)?;
            let reaches: &Family = &self.candidates.reaches;
            let mut is_reached: Vec<bool> = vec![false; self.rows.len()];
            reaches.iter().flatten().for_each(|&row| is_reached[row as usize] = true);
            if let Some(row) = is_reached.iter().position(|&is_reached| !is_reached) {
                self.stranded = self.candidates.is_complete.then_some(self.rows[row]);
                self.candidates = self.candidates.cleared();
                return None;
            }
            let hints: Family = self.hints.iter().map(|&at| self.candidates.reach(at)).collect();
            let seed = fastrand::Rng::with_seed(options.seed).u64(..) ^ budget.spent();
            // A proof would list the candidates again anyway.
            let build =
                if self.candidates.is_complete { SetCover::new } else { SetCover::in_haste };
            let problem = build(reaches, self.rows.len(), &hints, seed, budget);
            self.largest_group = problem.largest_part();
            self.problem = Some(problem);
        }
        self.problem.as_mut()
    }
}

/// Whether `k` centers reach all objects within `radius`.
pub(super) fn decide(context: Context<'_>, k: usize, radius: f64, start: Vec<Point>) -> Decision {
    let Context { scanner, budget, .. } = context;
    let k = k.min(scanner.len());
    let mut centers = start;
    centers.truncate(k);
    let mut objects = farthest_first::extend(context, &mut centers, k, radius);
    let missed = farthest_of_each(&scanner.beyond(&centers, radius));
    if missed.is_empty() {
        return Decision::Feasible(centers);
    }
    objects.extend(missed.iter().map(|hit| hit.object));
    // A witness has few objects to a center and needs them all, so finding them again is a waste.
    if scanner.len() <= k.saturating_mul(50).max(300) {
        objects = (0..scanner.len() as u32).collect();
    }
    let mut probe = Probe::with_margin(context, radius, 0.0, &objects, &centers);
    let mut effort = Effort::QUICK;
    loop {
        match probe.find(k, k, effort) {
            Some(trial) if trial.misses == 0 => return Decision::Feasible(trial.centers),
            Some(_) => effort = Effort::QUICK,
            None => {
                probe.prove(k, effort.times(4));
                effort = effort.times(2);
            }
        }
        if probe.lower() > k {
            return Decision::Infeasible;
        }
        if let Some(stop) = budget.stop() {
            return Decision::Unknown(stop);
        }
    }
}
