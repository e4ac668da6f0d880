//! The question at one radius, put to a growing working set of objects.

use std::collections::HashSet;

use cwn_geom::Point;

use super::candidates::Candidates;
use super::recenter::recenter;
use crate::Decision;
use crate::budget::Work;
use crate::plane::scanner::{Scanner, farthest_of_each};
use crate::plane::{Context, farthest_first};
use crate::set_cover::{Family, SetCover};

/// Work in proportion to the size of the cover problem.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort(Work);

impl Effort {
    pub(super) const QUICK: Self = Self(40);

    pub(super) fn times(self, factor: Work) -> Self {
        Self(self.0.saturating_mul(factor))
    }

    fn on(self, problem: &SetCover) -> Work {
        // The cap lets the other tasks of the search have their turns.
        self.0.saturating_mul(problem.size() as Work + 1000).min(200_000_000)
    }
}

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
            problem.improve(aim, effort.on(problem), budget);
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

    /// Works toward a proof that `count` centers are too few. It may find them for
    /// [`find`](Self::find) instead.
    pub(super) fn prove(&mut self, count: usize, effort: Effort) {
        let budget = self.context.budget;
        if !self.candidates.is_complete {
            if let Some(problem) = self.problem.take() {
                self.hints =
                    problem.best().iter().map(|&at| self.candidates.points[at as usize]).collect();
            }
            self.candidates = self.candidates.cleared();
        }
        if let Some(problem) = self.problem() {
            problem.prove(count, effort.on(problem), budget);
        }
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
            self.problem = Some(SetCover::new(reaches, self.rows.len(), &hints, seed, budget));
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
