//! The questions that a problem answers.

mod beyond;
mod conclusion;
mod ground;
mod network;
mod outcome;
mod plane;
mod whole;

use std::ops::RangeInclusive;

use cwn_solvers::stand_in;

use crate::dataset::Geometry;
use crate::demand::Demand;
use crate::message::flag::{CRS, K, LONLAT, METHOD, NETWORK_COST, RADIUS};
use crate::message::units::Length;
use crate::message::{Error, ErrorKind};
use crate::method::Method;
use crate::problem::Problem;
use crate::refusal::{TORN, explain, is_refusal};
use crate::report::{Report, Sweep};
use crate::search::Search;
use conclusion::report;
use ground::OnGround;
use outcome::{Outcome, Question};

impl Problem {
    /// Finds the smallest radius for `k` new centers. With existing centers, `k` may be zero.
    pub fn solve(&self, k: usize, search: &Search) -> Result<Report, Error> {
        let &Search { method, epsilon, .. } = search;
        let is_barred = method != Method::Auto && !self.siting.is_free();
        let sited = is_barred.then_some(match self.siting.streets {
            Some(_) => "it measures straight lines",
            None => "it takes neither allowed places nor existing centers",
        });
        let partial = match self.demand {
            _ if method == Method::Auto => None,
            Demand::Whole => self.whole().map(|_| "it only touches the objects"),
            _ => self.quota.as_ref().map(|_| "it reaches every object"),
        };
        if let Some(cause) = method
            .mismatch(&self.dataset.geometry)
            .or(sited)
            .or(partial)
            .or(method.is_off_map(&self.dataset).then_some(TORN))
        {
            return Err(self.dataset.error(method.refusal(cause, self)));
        }
        self.check_pieces(k)?;
        let question = Question::Solve { k, method, epsilon };
        let outcome = self.outcome(question, search);
        report(question, self, outcome.map_err(|error| self.failure(&error, method))?)
    }

    /// Finds the fewest centers for a radius. If the allowed places cannot meet it, the error is
    /// [`ErrorKind::NoAnswer`].
    pub fn cover(&self, radius: impl Into<Length>, search: &Search) -> Result<Report, Error> {
        let question = Question::Cover { radius: self.in_unit(radius.into())? };
        let outcome = self.outcome(question, of_engine(search)?);
        report(question, self, outcome.map_err(|error| self.failure(&error, Method::Auto))?)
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

    /// Finds the smallest radius for each k of a range. The limits are for all of them together.
    pub fn sweep(&self, ks: RangeInclusive<usize>, search: &Search) -> Result<Sweep, Error> {
        self.check_pieces(*ks.start())?;
        self.each(ks, None, search)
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
        self.each(ks, Some(self.in_unit(radius.into())?), search)
    }

    fn check_pieces(&self, k: usize) -> Result<(), Error> {
        network::too_many_pieces(self, k)
            .map_or(Ok(()), |cause| Err(self.dataset.error(cause).of_kind(ErrorKind::NoAnswer)))
    }

    fn in_unit(&self, radius: Length) -> Result<f64, Error> {
        if self.siting.files.network_cost.is_some() {
            return radius.in_unit(None).ok_or(Error::invalid(format!(
                "with {NETWORK_COST}, {RADIUS} is a cost; give the bare number"
            )));
        }
        let cure = match self.dataset.plane() {
            Some(plane) if plane.could_be_degrees() => {
                format!(
                    "add {LONLAT} if these are longitude and latitude, or give their system with {CRS}"
                )
            }
            Some(_) => format!("give its system with {CRS}, or the bare number in its own unit"),
            None => "give the bare number".into(),
        };
        let cause = format!("it does not state its unit, so {RADIUS} cannot be converted; {cure}");
        radius
            .in_unit(self.dataset.plane().and_then(|it| it.space.system.metres()))
            .ok_or_else(|| self.dataset.error(cause))
    }

    fn each(
        &self,
        ks: RangeInclusive<usize>,
        radius: Option<f64>,
        search: &Search,
    ) -> Result<Sweep, Error> {
        let search = &of_engine(search)?.with_quota(self.quota.clone());
        let count = u32::try_from(ks.size_hint().0).ok().filter(|&count| count > 0);
        let count = count.ok_or(Error::invalid("give a rising range of k, such as 1..30"))?;
        let question = |k: usize| match radius {
            Some(radius) => Question::Maxcover { k, radius },
            None => Question::Solve { k, method: Method::Auto, epsilon: 0.0 },
        };
        let is_touched = self.whole().is_none();
        let outcomes: Result<Vec<Outcome>, cwn_solvers::Error> = match (
            &self.siting.network,
            self.on_ground().filter(|_| is_touched),
            self.dataset.plane().filter(|_| is_touched),
        ) {
            (Some(network), ..) => {
                network::sweep(self, network, ks.clone(), radius, &search.options(self))
            }
            (_, Some(ground), _) => ground.sweep(ks.clone(), radius, search),
            (.., Some(plane)) => {
                plane::sweep(self, plane, ks.clone(), radius, &search.options(self))
            }
            (.., None) => {
                let search = search.clone().time_limit(search.time_limit.map(|time| time / count));
                ks.clone().map(|k| self.outcome(question(k), &search)).collect()
            }
        };
        let mut outcomes = outcomes.map_err(|error| self.failure(&error, Method::Auto))?;
        stand_in::keep_falling(
            &mut outcomes,
            |it| it.placement.cost,
            |worse, better| {
                worse.placement = better.placement.clone();
            },
        );
        ks.zip(outcomes)
            .map(|(k, it)| report(question(k), self, it))
            .collect::<Result<_, _>>()
            .map(Sweep)
    }

    fn on_ground(&self) -> Option<OnGround<'_>> {
        Some(OnGround {
            problem: self,
            plane: self.dataset.plane()?,
            ground: self.dataset.ground()?,
        })
    }

    fn outcome(&self, question: Question, search: &Search) -> Result<Outcome, cwn_solvers::Error> {
        let search = &search.with_quota(self.quota.clone());
        if let Some(network) = &self.siting.network {
            return network::search(self, network, question, &search.options(self));
        } else if let Some(plane) = self.whole() {
            return whole::search(self, plane, question, search);
        } else if let Some(ground) = self.on_ground().filter(|_| search.method == Method::Auto) {
            return ground.search(question, search);
        }
        let options = &search.options(self);
        match &self.dataset.geometry {
            Geometry::Plane(plane) => plane::search(self, plane, question, options),
            Geometry::Costs(_) => Err(cwn_solvers::Error::NoPlaces),
            Geometry::Line(intervals) => beyond::on_line(self, intervals, question, options),
            Geometry::Balls(balls) => beyond::among_balls(self, balls, question, options),
        }
    }

    fn failure(&self, error: &cwn_solvers::Error, method: Method) -> Error {
        let (dataset, cause) =
            (&self.dataset, explain(error, &self.dataset, self.siting.streets.as_ref()));
        match error {
            cwn_solvers::Error::OutOfReach { objects, .. } => dataset
                .error(cause)
                .out_of_reach(objects.iter().map(|&it| dataset.records.position_of(it)).collect()),
            cwn_solvers::Error::Contradiction { .. } => {
                dataset.error(cause).of_kind(ErrorKind::Fault)
            }
            cwn_solvers::Error::Unconnected { .. } => {
                dataset.error(cause).of_kind(ErrorKind::NoAnswer)
            }
            _ if is_refusal(error) => dataset.error(method.refusal(cause, self)),
            _ => dataset.error(cause),
        }
    }
}

fn of_engine(search: &Search) -> Result<&Search, Error> {
    let cure = format!("only solve takes {METHOD}; leave it out");
    (search.method == Method::Auto).then_some(search).ok_or(Error::invalid(cure))
}
