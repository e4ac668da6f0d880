//! The questions that a problem answers.

use std::ops::RangeInclusive;

use cwn_solvers::model::{Outcome, Question};

use super::model::{Report, Sweep};
use crate::dataset::Place;
use crate::message::flag::{CRS, EXISTING, K, LONLAT, METHOD, NETWORK_COST, RADIUS};
use crate::message::units::Length;
use crate::message::{Error, ErrorKind, Remarks};
use crate::problem::Problem;
use crate::request::{Method, Search};

impl Problem {
    /// Finds the smallest radius for `k` new centers. With existing centers, `k` may be zero.
    pub fn solve(&self, k: usize, search: &Search) -> Result<Report, Error> {
        let &Search { method, epsilon, ref limits } = search;
        if method == Method::Auto {
            return self.ask(Question::Solve { k }, search);
        } else if let Some(cause) = self.mismatch(method) {
            return Err(self.dataset.error(self.refusal(method, cause)));
        }
        let outcome = self.space.ask_by(method, k, epsilon, limits);
        self.conclude(outcome.map_err(|error| self.failure(&error, method))?, (method, epsilon))
    }

    /// Finds the fewest centers for a radius. If the allowed places cannot meet it, the error is
    /// [`ErrorKind::NoAnswer`].
    pub fn cover(&self, radius: impl Into<Length>, search: &Search) -> Result<Report, Error> {
        self.ask(Question::Cover { radius: self.in_unit(radius.into())? }, search)
    }

    /// Finds the most weight that `k` new centers reach within a radius.
    pub fn maxcover(
        &self,
        k: usize,
        radius: impl Into<Length>,
        search: &Search,
    ) -> Result<Report, Error> {
        Ok(self.sweep_maxcover(k..=k, radius, search)?.0.remove(0))
    }

    /// Measures how well the existing centers serve, and given a radius, what weight is within it. Objects that
    /// have no way to any are counted, and left out.
    pub fn evaluate(&self, radius: Option<Length>) -> Result<Report, Error> {
        if self.siting().existing.places.is_empty() {
            return Err(Error::invalid(format!(
                "there are no centers to evaluate; give them with {EXISTING}"
            )));
        }
        let radius = radius.map(|it| self.in_unit(it)).transpose()?;
        self.ask(Question::Evaluate { radius }, &Search::new())
    }

    /// Finds the smallest radius for each k of a range. The limits are for all of them together.
    pub fn sweep(&self, ks: RangeInclusive<usize>, search: &Search) -> Result<Sweep, Error> {
        self.each(Question::Solve { k: *ks.start() }, ks, search)
    }

    /// The same for the most weight within a radius.
    pub fn sweep_maxcover(
        &self,
        ks: RangeInclusive<usize>,
        radius: impl Into<Length>,
        search: &Search,
    ) -> Result<Sweep, Error> {
        if let Some(option) = self.demand.option() {
            return Err(Error::invalid(format!(
                "with both {K} and {RADIUS}, what is reached is the answer; leave {option} out"
            )));
        }
        let radius = self.in_unit(radius.into())?;
        self.each(Question::Maxcover { k: *ks.start(), radius }, ks, search)
    }

    fn ask(&self, question: Question, search: &Search) -> Result<Report, Error> {
        let k = question.k().unwrap_or(0);
        Ok(self.each(question, k..=k, search)?.0.remove(0))
    }

    fn each(
        &self,
        question: Question,
        ks: RangeInclusive<usize>,
        search: &Search,
    ) -> Result<Sweep, Error> {
        if search.method != Method::Auto {
            return Err(Error::invalid(format!("only solve takes {METHOD}; leave it out")));
        } else if !u32::try_from(ks.size_hint().0).is_ok_and(|count| count > 0) {
            return Err(Error::invalid("give a rising range of k, such as 1..30"));
        }
        if let Some(cause) =
            question.k().filter(|_| question.seeks_length()).and_then(|k| self.space.shortfall(k))
        {
            return Err(self.dataset.error(cause).of_kind(ErrorKind::NoAnswer));
        }
        let outcomes = self.space.ask(question, ks, &search.limits);
        let outcomes = outcomes.map_err(|it| self.failure(&it, Method::Auto))?;
        let method = (self.space.own_method(question), search.epsilon);
        let reports = outcomes.into_iter().map(|it| self.conclude(it, method));
        reports.collect::<Result<_, _>>().map(Sweep)
    }

    /// A bound that passes the value may do so only by rounding, or because ties count as reached.
    fn conclude(&self, outcome: Outcome<Place>, method: (Method, f64)) -> Result<Report, Error> {
        let mut report = Report::new(self, outcome, method);
        if !report.rules().places_centers() {
            report.outcome.bound = report.outcome.value;
        }
        let Outcome { question, value, bound, .. } = &report.outcome;
        let services = &report.outcome.services;
        if question.is_worse(*bound, *value) {
            let inside = question.radius().unwrap_or(0.0) - self.space.conditions().resolution;
            let is_inside = |&object: &usize| services[object].distance < inside;
            let surely_covered = || self.dataset.weight_of((0..services.len()).filter(is_inside));
            let surely = report.rules().surely(&report.figures(), &surely_covered);
            if question.is_worse(*bound, surely) {
                let contradiction =
                    cwn_solvers::Error::contradiction(bound.max(surely), bound.min(surely));
                return Err(self.failure(&contradiction, Method::Auto));
            }
            report.outcome.bound = *value;
        }
        Remarks::settle(report.doubts(), self.dataset.reading.literal)?;
        Ok(report)
    }

    fn in_unit(&self, radius: Length) -> Result<f64, Error> {
        if self.files.network_cost.is_some() {
            let cure = format!("with {NETWORK_COST}, {RADIUS} is a cost; give the bare number");
            return radius.in_unit(None).ok_or(Error::invalid(cure));
        }
        let plane = self.dataset.plane();
        let cure = match plane {
            Some(plane) if plane.could_be_degrees() => {
                format!(
                    "add {LONLAT} if these are longitude and latitude, or give their system with {CRS}"
                )
            }
            Some(_) => format!("give its system with {CRS}, or the bare number in its own unit"),
            None => "give the bare number".to_owned(),
        };
        let cause = format!("it does not state its unit, so {RADIUS} cannot be converted; {cure}");
        radius
            .in_unit(plane.and_then(|it| it.mapping.system.metres()))
            .ok_or_else(|| self.dataset.error(cause))
    }
}
