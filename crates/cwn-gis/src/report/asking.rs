//! The questions that a problem answers.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use cwn_solvers::model::{Outcome, Question};

use super::model::Report;
use super::sweep::Sweep;
use crate::dataset::Place;
use crate::message::flag::{
    ACCESS_SPEED, CRS, EXISTING, K, LONLAT, METHOD, MINUTES, NETWORK, NETWORK_COST, RADIUS, SPEED,
    TRAVEL,
};
use crate::message::units::{Length, MINUTE, Unit};
use crate::message::words::amount;
use crate::message::{Error, ErrorKind, Remarks};
use crate::problem::Problem;
use crate::request::{Method, Search};
use crate::streets::Counted;

/// Each k of a sweep keeps its centers.
const LONGEST_SWEEP: usize = 10_000;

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
        self.ask(self.most_weight(k, radius.into())?, search)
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
        self.each(self.most_weight(*ks.start(), radius.into())?, ks, search)
    }

    fn most_weight(&self, k: usize, radius: Length) -> Result<Question, Error> {
        if let Some(option) = self.demand.option() {
            return Err(Error::invalid(format!(
                "with both {K} and {RADIUS}, what is reached is the answer; leave {option} out"
            )));
        }
        Ok(Question::Maxcover { k, radius: self.in_unit(radius)? })
    }

    fn ask(&self, question: Question, search: &Search) -> Result<Report, Error> {
        let k = question.k().unwrap_or(0);
        let outcome = self.outcomes(question, k..=k, search)?.remove(0);
        self.conclude(outcome, (self.space.own_method(question), search.epsilon))
    }

    /// What raises a doubt at any k does so at the first or at the last.
    fn each(
        &self,
        question: Question,
        ks: RangeInclusive<usize>,
        search: &Search,
    ) -> Result<Sweep, Error> {
        let (start, method) = (*ks.start(), (self.space.own_method(question), search.epsilon));
        let mut outcomes: Vec<Outcome<Place>> = self.outcomes(question, ks, search)?;
        let last = outcomes.len() - 1;
        for (step, outcome) in outcomes.iter_mut().enumerate() {
            if [0, last].contains(&step) || question.is_worse(outcome.bound, outcome.value) {
                outcome.bound = self.conclude(outcome.clone(), method)?.outcome.bound;
            }
        }
        Ok(Sweep { problem: self.clone(), outcomes, method, start, reports: OnceLock::new() })
    }

    fn outcomes(
        &self,
        question: Question,
        ks: RangeInclusive<usize>,
        search: &Search,
    ) -> Result<Vec<Outcome<Place>>, Error> {
        if search.method != Method::Auto {
            return Err(Error::invalid(format!("only solve takes {METHOD}; leave it out")));
        } else if !(1..=LONGEST_SWEEP).contains(&ks.size_hint().0) {
            let most = amount(LONGEST_SWEEP as f64);
            return Err(Error::invalid(format!(
                "give a rising range of at most {most} k, such as 1..30"
            )));
        }
        let seeks_radius = question.k().is_some() && question.seeks_length();
        if let Some(cause) = seeks_radius.then(|| self.space.shortfall(*ks.end())).flatten() {
            return Err(self.dataset.error(cause).of_kind(ErrorKind::NoAnswer));
        }
        self.space.ask(question, ks, &search.limits).map_err(|it| self.failure(&it, Method::Auto))
    }

    /// A bound that passes the value may do so only by rounding, or because ties count as reached.
    fn conclude(&self, outcome: Outcome<Place>, method: (Method, f64)) -> Result<Report, Error> {
        let mut report = Report::new(self, outcome, method);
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
        let refusal = match self.files.traffic.counted() {
            Counted::Minutes => Some((
                Some(MINUTE),
                format!("time is counted, so {RADIUS} is one; give it as in 8min or 90s"),
            )),
            Counted::Cost if radius.is_time() => Some((
                None,
                format!(
                    "the unit of {NETWORK_COST} is not known; give {RADIUS} as the bare number, or add {ACCESS_SPEED} 5 if it is minutes"
                ),
            )),
            Counted::Cost => Some((
                None,
                format!("with {NETWORK_COST}, {RADIUS} is a cost; give the bare number"),
            )),
            Counted::Length if radius.is_time() => Some((
                None,
                format!(
                    "{RADIUS} is a time, but lengths are counted; add {NETWORK} with {TRAVEL} and {MINUTES}, or with {SPEED}"
                ),
            )),
            Counted::Length => None,
        };
        if let Some((unit, cause)) = refusal {
            return radius.in_unit(unit).ok_or(Error::invalid(cause));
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
            .in_unit(plane.and_then(|it| it.mapping.system.metres()).map(Unit::Metres))
            .ok_or_else(|| self.dataset.error(cause))
    }
}
