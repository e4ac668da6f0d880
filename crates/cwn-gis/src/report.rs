//! An answer with all that is needed to show it and to check it.

use cwn_geom::Point;

use crate::answer::Answer;
use crate::measure::Service;
use crate::problem::Problem;

/// The answer to one question, measured against every object.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) problem: Problem,
    pub(crate) answer: Answer,
    /// One for each object.
    pub(crate) services: Vec<Service>,
    /// For each object, whether it is not left out.
    pub(crate) is_reached: Vec<bool>,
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

    /// For each record, its distance to its center. `None` if it has no geometry.
    pub fn distances(&self) -> impl Iterator<Item = Option<f64>> {
        let objects = self.problem.dataset.records.objects();
        objects.map(|object| object.map(|at| self.services[at].distance))
    }

    /// The mean distance from an object to its center, by weight, with the objects that are left out.
    pub fn mean_distance(&self) -> f64 {
        let dataset = &self.problem.dataset;
        let moment = |(object, service): (usize, &Service)| {
            service.distance * dataset.weight_of([object].into_iter())
        };
        self.services.iter().enumerate().map(moment).sum::<f64>()
            / dataset.weight_of(0..dataset.len())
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
