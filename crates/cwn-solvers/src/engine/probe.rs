//! The question at one radius, put to a growing working set of objects.

use std::collections::HashSet;

use cwn_geom::Point;
use cwn_voronoi::{Arrangement, Candidate};
use rayon::prelude::*;

use super::recenter::recenter;
use crate::Decision;
use crate::budget::Work;
use crate::plane::scanner::{Scanner, farthest_of_each};
use crate::plane::{Context, farthest_first, rounding};
use crate::set_cover::{Family, SetCover, maximal};

/// Candidates are listed for this many members between two looks at the budget.
const MEMBERS_PER_ROUND: usize = 256;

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
    built_at: f64,
    working_set: Vec<u32>,
    in_working_set: HashSet<u32>,
    /// Holds a prefix of the working set.
    arrangement: Arrangement<'a>,
    /// The candidates for that prefix, and what each reaches.
    points: Vec<Point>,
    reaches: Family,
    /// Whether the candidates were listed in one go. Adding members to a list from which dominated
    /// candidates are gone is quicker, but with concave objects it can miss one.
    is_complete: bool,
    problem: Option<SetCover>,
    /// The latest centers, where the local search starts.
    hints: Vec<Point>,
}

impl<'a> Probe<'a> {
    pub(super) fn new(context: Context<'a>, radius: f64, objects: &[u32], hints: &[Point]) -> Self {
        let margin = rounding(context.scanner.objects, radius) / 2.0;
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
            built_at: radius + margin,
            working_set: Vec::new(),
            in_working_set: HashSet::new(),
            arrangement: Arrangement::new(context.scanner.objects, radius + margin),
            points: Vec::new(),
            reaches: Family::default(),
            is_complete: true,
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
        self.problem.as_ref().filter(|_| self.is_complete).map_or(0, SetCover::lower)
    }

    pub(super) fn witness(&self) -> Vec<u32> {
        let rows = self.problem.iter().flat_map(SetCover::witness);
        rows.map(|row| self.working_set[row as usize]).collect()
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
        let best: Vec<u32> = problem.best();
        let mut centers: Vec<Point> = best.iter().map(|&at| self.points[at as usize]).collect();
        let members = Scanner::of(scanner.objects, &self.working_set);
        let reached = self.radius + rounding(scanner.objects, self.radius);
        if centers.len() < aim {
            farthest_first::extend(&members, &mut centers, aim, 0.0, budget);
        }
        recenter(&members, &mut centers, 4, 2, budget);
        let missed = scanner.beyond(&centers, reached);
        budget.spend(2 * scanner.len() + 60 * missed.len() + 200 * self.working_set.len());
        let worst = farthest_of_each(&missed, centers.len());
        let radius = worst.iter().map(|hit| hit.distance).fold(reached, f64::max);
        let misses = self.admit(worst.iter().map(|hit| hit.object));
        self.hints.clone_from(&centers);
        Some(Trial { centers, radius, misses })
    }

    /// Works toward a proof that `count` centers are too few. It may find them for
    /// [`find`](Self::find) instead.
    pub(super) fn prove(&mut self, count: usize, effort: Effort) {
        let Context { scanner, budget, .. } = self.context;
        if !self.is_complete {
            if let Some(problem) = self.problem.take() {
                self.hints = problem.best().iter().map(|&at| self.points[at as usize]).collect();
            }
            self.arrangement = Arrangement::new(scanner.objects, self.built_at);
            (self.points, self.reaches) = Default::default();
        }
        if let Some(problem) = self.problem() {
            problem.prove(count, effort.on(problem), budget);
        }
    }

    fn admit(&mut self, objects: impl Iterator<Item = u32>) -> usize {
        let before = self.working_set.len();
        self.working_set.extend(objects.filter(|&object| self.in_working_set.insert(object)));
        if self.working_set.len() > before {
            self.problem = None;
        }
        self.working_set.len() - before
    }

    /// The cover problem of the working set. `None` only when the search is over.
    fn problem(&mut self) -> Option<&mut SetCover> {
        let Context { budget, options, .. } = self.context;
        if self.problem.is_none() && !budget.is_over() {
            self.list_candidates()?;
            let hints: Family = self.hints.iter().map(|&at| self.arrangement.reach(at)).collect();
            let seed = fastrand::Rng::with_seed(options.seed).u64(..) ^ budget.spent();
            let row_count = self.working_set.len();
            self.problem = Some(SetCover::new(&self.reaches, row_count, &hints, seed, budget));
        }
        self.problem.as_mut()
    }

    fn list_candidates(&mut self) -> Option<()> {
        let Context { scanner, budget, .. } = self.context;
        let known = self.arrangement.member_count();
        let newcomers = || self.working_set[known..].iter().map(|&object| object as usize);
        self.is_complete = known == 0;
        self.arrangement.insert(newcomers());
        let mut reaches = Family::default();
        if known > 0 {
            let mut added = Arrangement::new(scanner.objects, self.built_at);
            added.insert(newcomers());
            for (&point, reach) in self.points.iter().zip(self.reaches.iter()) {
                let extra = added.reach(point).into_iter().map(|member| member + known as u32);
                reaches.push(reach.iter().copied().chain(extra));
            }
        }
        for first in (known..self.working_set.len()).step_by(MEMBERS_PER_ROUND) {
            let members = first..self.working_set.len().min(first + MEMBERS_PER_ROUND);
            let list = |member: usize| {
                let candidates =
                    (!budget.is_over()).then(|| self.arrangement.candidates(member))?;
                budget.spend(candidates.iter().map(|found| 500 + 20 * found.reach.len()).sum());
                Some(candidates)
            };
            let lists: Option<Vec<Vec<Candidate>>> =
                members.into_par_iter().with_min_len(8).map(list).collect();
            for candidate in lists?.into_iter().flatten() {
                self.points.push(candidate.point);
                reaches.push(candidate.reach);
            }
        }
        let kept = maximal(&reaches, self.working_set.len(), &mut budget.slice(Work::MAX));
        self.points = kept.iter().map(|&at| self.points[at as usize]).collect();
        self.reaches = reaches.select(&kept);
        (!budget.is_over()).then_some(())
    }
}

/// Whether `k` centers reach all objects within `radius`.
pub(super) fn decide(context: Context<'_>, k: usize, radius: f64, start: Vec<Point>) -> Decision {
    let Context { scanner, budget, .. } = context;
    if k == 0 {
        return Decision::Infeasible;
    }
    let mut centers = start;
    centers.truncate(k);
    let mut objects = farthest_first::extend(scanner, &mut centers, k, radius, budget);
    if scanner.beyond(&centers, radius).is_empty() {
        return Decision::Feasible(centers);
    }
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
