//! An answer with all that is needed to show it and to check it.

use cwn_geom::Point;
use cwn_solvers::whole::Farthest;

use crate::answer::Answer;
use crate::measure::Service;
use crate::problem::Problem;
use crate::streets::Ways;

/// The answer to one question, measured against every object.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) problem: Problem,
    pub(crate) answer: Answer,
    /// One for each object.
    pub(crate) services: Vec<Service>,
    /// For each object, whether it is not left out.
    pub(crate) is_reached: Vec<bool>,
    /// For whole objects.
    pub(crate) farthest: Vec<Farthest>,
    /// Indices of objects.
    pub(crate) witness: Vec<usize>,
}

/// The answers for a range of k. Along them the radius never rises, or the weight never falls.
#[derive(Clone, Debug)]
pub struct Sweep(pub(crate) Vec<Report>);

impl Report {
    /// The centers and the bracket, as a result file holds them.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// What was asked about.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// For each record, its distance to its center. `None` if it has no geometry, and infinite if it
    /// has no way to any.
    pub fn distances(&self) -> impl Iterator<Item = Option<f64>> {
        let objects = self.problem.dataset.records.objects();
        objects.map(|object| object.map(|at| self.services[at].distance))
    }

    /// The mean distance from an object to its center, by weight. Objects that are left out count, if
    /// they have a way to one.
    pub fn mean_distance(&self) -> f64 {
        let weight = |object: usize| self.problem.dataset.weight_of([object].into_iter());
        let connected = self.services.iter().enumerate().filter(|it| it.1.distance.is_finite());
        let (moment, total) = connected.fold((0.0, 0.0), |sum, (object, it)| {
            (sum.0 + it.distance * weight(object), sum.1 + weight(object))
        });
        if total > 0.0 { moment / total } else { 0.0 }
    }

    /// How far a center serves.
    pub(crate) fn reach(&self) -> f64 {
        let is_partial = self.answer.outliers.is_some();
        self.answer.max_radius.unwrap_or(if is_partial {
            self.answer.radius
        } else {
            f64::INFINITY
        })
    }

    /// The ways from the new centers and then the existing ones, if there are streets.
    pub(crate) fn ways(&self) -> Option<Ways<'_>> {
        let streets = self.problem.siting.streets.as_ref()?;
        Some(Ways::new(streets, self.problem.siting.on_streets(&self.answer)?))
    }

    /// The new centers and then the existing ones, in the file's coordinates.
    pub(crate) fn places(&self) -> impl Iterator<Item = &Vec<f64>> {
        self.answer.centers.iter().chain(self.answer.existing.iter().flatten())
    }

    /// The first two coordinates of one of those. There must be two.
    pub(crate) fn point(&self, number: usize) -> Point {
        let new = &self.answer.centers;
        let place =
            new.get(number).or_else(|| self.answer.existing.as_ref()?.get(number - new.len()));
        place.map(|it| Point::new(it[0], it[1])).unwrap_or_default()
    }

    pub(crate) fn points(&self) -> Vec<Point> {
        self.places().map(|it| Point::new(it[0], it[1])).collect()
    }
}

impl Sweep {
    /// One for each k, in order. There is at least one.
    pub fn reports(&self) -> &[Report] {
        &self.0
    }

    pub(crate) fn answers(&self) -> Vec<&Answer> {
        self.0.iter().map(Report::answer).collect()
    }
}
