//! The engine on the ground. A small region is searched on a flat map, which is quicker. What that leaves
//! open, and any wider region, is searched on the ellipsoid itself.

use std::ops::RangeInclusive;
use std::time::Instant;

use cwn_geom::Point;
use cwn_solvers::{Cover, Coverage, Error, OPTIMAL_GAP, Options, Solution, Stop, earth, stand_in};

use super::outcome::{Bound, Outcome, Placement, Question};
use super::plane;
use crate::dataset::Plane;
use crate::problem::{Problem, TIE};
use crate::search::Search;
use crate::space::Ground;

/// An answer for points that counts as optimal is still taken to the ellipsoid to lose the map's share of
/// its gap, if that is cheap: for at most so many objects, and with so much work.
const FEW_OBJECTS: usize = 20_000;
const LITTLE_WORK: u64 = 100_000_000;

pub(super) struct OnGround<'a> {
    pub(super) problem: &'a Problem,
    pub(super) plane: &'a Plane,
    pub(super) ground: &'a Ground,
}

impl OnGround<'_> {
    pub(super) fn search(&self, question: Question, search: &Search) -> Result<Outcome, Error> {
        let (start, on_map) = (Instant::now(), || search.options(self.problem));
        let on_globe = || search.options_on_globe(self.problem, self.ground);
        match (question, self.problem.beyond_map()) {
            (Question::Solve { k, .. }, Some(_)) => self.solve_on_globe(k, &[], &on_globe()),
            (Question::Cover { radius }, Some(_)) => self.cover_on_globe(radius, &on_globe()),
            (Question::Solve { k, .. }, None) => {
                let first = plane::search(self.problem, self.plane, question, &on_map())?;
                self.finish(first, k, &search.resumed(start))
            }
            (Question::Cover { radius }, None) => self.cover(radius, search, start),
            (Question::Maxcover { k, radius }, _) => {
                Ok(self.sweep(k..=k, Some(radius), search)?.remove(0))
            }
        }
    }

    /// The smallest radius for each k, or the most weight within a given one.
    pub(super) fn sweep(
        &self,
        ks: RangeInclusive<usize>,
        radius: Option<f64>,
        search: &Search,
    ) -> Result<Vec<Outcome>, Error> {
        if self.problem.beyond_map().is_some() {
            return self.sweep_on_globe(
                ks,
                radius,
                &search.options_on_globe(self.problem, self.ground),
            );
        }
        let start = Instant::now();
        let first = plane::sweep(
            self.problem,
            self.plane,
            ks.clone(),
            radius,
            &search.options(self.problem),
        )?;
        let finish = |(k, first): (usize, Outcome)| match radius {
            None => self.finish(first, k, &search.resumed(start)),
            Some(_)
                if first.stop != Stop::Finished
                    || first.is_optimal()
                    || search.gap > OPTIMAL_GAP && first.gap() <= search.gap =>
            {
                Ok(first)
            }
            Some(_) => {
                let options = self.resuming(&first, &search.resumed(start));
                Ok(merged(first, self.sweep_on_globe(k..=k, radius, &options)?.remove(0)))
            }
        };
        ks.zip(first).map(finish).collect()
    }

    fn sweep_on_globe(
        &self,
        ks: RangeInclusive<usize>,
        radius: Option<f64>,
        options: &Options,
    ) -> Result<Vec<Outcome>, Error> {
        let (&Self { problem, plane, ground }, objects) =
            (self, self.ground.on_globe(&self.plane.objects, None)?);
        let Some(radius) = radius else {
            return Ok(earth::sweep(&objects, ks, options)?
                .into_iter()
                .map(|it| self.outcome(it))
                .collect());
        };
        let outcome = |it: Coverage| {
            let centers = it.centers.iter().map(|&it| ground.encoded(it));
            Outcome::of_coverage(
                problem,
                plane::measure(plane, problem, centers, it.sites.as_deref(), &it.assignment),
                radius,
                &it,
            )
        };
        let (weights, loose) =
            (problem.dataset.weights(), (radius + ground.deviation) * ground.metres);
        Ok(earth::sweep_maxcover(&objects, &weights, ks, loose, options)?
            .into_iter()
            .map(outcome)
            .collect())
    }

    /// Takes an answer from the map to the ellipsoid, if it was the map that kept it open.
    fn finish(&self, first: Outcome, k: usize, search: &Search) -> Result<Outcome, Error> {
        let objects = &self.plane.objects;
        let is_cheap =
            || objects.len() <= FEW_OBJECTS && objects.iter().all(|it| it.as_disk().is_some());
        let is_done = first.gap() <= search.gap.max(OPTIMAL_GAP)
            || first.placement.cost <= self.problem.negligible();
        if first.stop != Stop::Finished || is_done || first.is_optimal() && !is_cheap() {
            return Ok(first);
        }
        let options = self.resuming(&first, search);
        let options = if first.is_optimal() { options.work_limit(LITTLE_WORK) } else { options };
        let second = self.solve_on_globe(k, &first.witness, &options)?;
        let was_optimal = first.is_optimal();
        let mut best = merged(first, second);
        if let Bound::Radius { is_closed_on_stand_ins, .. } = &mut best.bound {
            *is_closed_on_stand_ins |= was_optimal;
        }
        Ok(best)
    }

    /// On the ellipsoid, from the centers of an earlier answer.
    fn resuming(&self, first: &Outcome, search: &Search) -> Options {
        let centers =
            first.placement.centers.iter().map(|it| self.ground.decoded(Point::new(it[0], it[1])));
        search.options_on_globe(self.problem, self.ground).start_from(centers)
    }

    fn solve_on_globe(
        &self,
        k: usize,
        witness: &[usize],
        options: &Options,
    ) -> Result<Outcome, Error> {
        let objects = self.ground.on_globe(&self.plane.objects, None)?;
        earth::resume(&objects, k, witness, options).map(|it| self.outcome(it))
    }

    fn outcome(&self, solution: Solution) -> Outcome {
        let at_least = solution.lower_bound / self.ground.metres
            - self.ground.deviation_among(&solution.witness);
        let centers = solution.centers.iter().map(|&it| self.ground.encoded(it));
        Outcome {
            placement: plane::measure(
                self.plane,
                self.problem,
                centers,
                solution.sites.as_deref(),
                &solution.assignment,
            ),
            bound: Bound::Radius {
                at_least: at_least.max(0.0),
                is_closed_on_stand_ins: solution.is_optimal(),
            },
            guarantee: None,
            witness: solution.witness,
            witness_points: Vec::new(),
            stop: solution.stop,
        }
    }

    fn cover(&self, radius: f64, search: &Search, start: Instant) -> Result<Outcome, Error> {
        let Self { problem, plane, ground } = *self;
        let radii = ground.radius_to_achieve(radius)..=ground.radius_to_refute(radius);
        let in_file = |center: Point| plane.space.in_file(center);
        let accept =
            |it: &Cover| Some(self.measured(it, in_file)).filter(|it| self.reaches(it, radius));
        let first = match stand_in::cover(&plane.objects, radii, &search.options(problem), accept) {
            Err(Error::OutOfReach { .. }) => {
                return self.cover_on_globe(
                    radius,
                    &search.resumed(start).options_on_globe(problem, ground),
                );
            }
            Err(error) => return Err(error),
            Ok((cover, accepted)) => {
                Outcome::of_cover(accepted.unwrap_or_else(|| self.measured(&cover, in_file)), cover)
            }
        };
        let is_valid = self.reaches(&first.placement, radius);
        if is_valid && (first.stop != Stop::Finished || first.gap() <= search.gap) {
            return Ok(first);
        }
        let second = self.cover_on_globe(radius, &self.resuming(&first, &search.resumed(start)))?;
        Ok(merged(
            if is_valid { first } else { Outcome { placement: second.placement.clone(), ..first } },
            second,
        ))
    }

    fn cover_on_globe(&self, radius: f64, options: &Options) -> Result<Outcome, Error> {
        let (objects, &Ground { metres, deviation, .. }) =
            (self.ground.on_globe(&self.plane.objects, None)?, self.ground);
        let radii = (radius - deviation).max(0.0) * metres..=(radius + deviation) * metres;
        let in_file = |center: Point| self.ground.encoded(center);
        let accept =
            |it: &Cover| Some(self.measured(it, in_file)).filter(|it| self.reaches(it, radius));
        let (cover, accepted) = earth::cover_stand_ins(&objects, radii, options, accept)?;
        Ok(Outcome::of_cover(accepted.unwrap_or_else(|| self.measured(&cover, in_file)), cover))
    }

    fn measured(&self, cover: &Cover, in_file: impl Fn(Point) -> Point) -> Placement {
        let centers = cover.centers.iter().copied().map(in_file);
        plane::measure(self.plane, self.problem, centers, cover.sites.as_deref(), &cover.assignment)
    }

    fn reaches(&self, placement: &Placement, radius: f64) -> bool {
        placement.cost
            <= (radius * (1.0 + TIE) + self.problem.resolution()).max(self.problem.negligible())
    }
}

/// The better centers and the better bound of two searches.
fn merged(first: Outcome, mut second: Outcome) -> Outcome {
    let ([achieved, bound], later) = (first.bracket(), second.bracket());
    if achieved < later[0] {
        second.placement = first.placement;
    }
    if bound > later[1] {
        (second.bound, second.witness) = (first.bound, first.witness);
    }
    second
}
