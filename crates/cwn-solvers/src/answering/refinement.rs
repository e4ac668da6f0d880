//! A small region of the Earth is searched on a flat map, which is quicker. What the map leaves open is searched
//! on the ellipsoid itself.

use std::ops::RangeInclusive;

use cwn_geom::ellipsoid::GroundObjects;
use cwn_geom::{Objects, Point};

use super::entry::Answering;
use super::objectives::Asked;
use crate::model::{Instance, Outcome, Question, complete_sweep};
use crate::search::{Budget, Work};
use crate::{Error, Limits, Stop};

/// An answer for points that counts as optimal is still taken to the ellipsoid to lose the map's share of
/// its gap, if that is cheap: for at most so many objects, and with so much work.
const FEW_OBJECTS: usize = 20_000;
const LITTLE_WORK: Work = 100_000_000;

/// Gives the instance on the ellipsoid, to begin from some true centers.
type OnEarth<'a, 'b> = &'a (dyn Fn(&[Point]) -> Result<Instance<'b, GroundObjects>, Error> + Sync);

impl Instance<'_, Objects> {
    /// [`sweep`](Self::sweep) for objects on a map. Where it is the map that keeps a bracket open, the search goes
    /// on `on_earth`. Both instances must have a [`Truth`](crate::model::Truth), with the same true objects.
    pub fn sweep_on_map(
        &self,
        on_earth: OnEarth<'_, '_>,
        question: Question,
        ks: RangeInclusive<usize>,
        limits: &Limits,
    ) -> Result<Vec<Outcome<Point>>, Error> {
        let ks: Vec<usize> = ks.collect();
        // The second bracket begins wider, so it is not reported.
        let silent = &Limits { listener: None, ..limits.clone() };
        Budget::run(limits, |budget| {
            // Both searches must have one demand, and only the ellipsoid tells what is out of reach.
            let skipped = (self.skips_unreachable && matches!(question, Question::Cover { .. }))
                .then(|| GroundObjects::engine(&on_earth(&[])?).0.skipped(question, budget, limits))
                .transpose()?;
            let asked = Asked { skipped: skipped.as_ref(), ..Asked::new(question, &ks) };
            let go_on = |asked: Asked<'_>, start: &[Point], work: Work| {
                let instance = on_earth(start)?;
                let calls = GroundObjects::engine(&instance).0;
                let share = if work < Work::MAX { budget.capped(work) } else { budget.share(1.0) };
                budget.lend(share, |budget| calls.answers(asked, budget, silent))
            };
            let refine = |first: Outcome<Point>| {
                let work = self.work_left(&first, limits);
                let Some(work) = work.filter(|_| !budget.is_over() || !self.is_valid(&first))
                else {
                    return Ok(first);
                };
                let (ks, witness) = (&[first.question.k().unwrap_or(0)], &first.witness);
                let second = go_on(Asked { ks, witness, ..asked }, &first.centers, work)?.remove(0);
                Ok(self.merged(first, second))
            };
            let outcomes: Vec<Outcome<Point>> =
                match Objects::engine(self).0.answers(asked, budget, limits) {
                    Err(Error::OutOfReach { .. }) => go_on(asked, &[], Work::MAX)?,
                    first => first?.into_iter().map(refine).collect::<Result<_, Error>>()?,
                };
            Ok(complete_sweep(outcomes, Stop::Finished))
        })
    }

    /// A cover must truly achieve its radius.
    fn is_valid(&self, outcome: &Outcome<Point>) -> bool {
        match (outcome.question, &self.truth) {
            (Question::Cover { radius }, Some(truth)) => truth.is_within(outcome, radius),
            _ => true,
        }
    }

    /// How much work the ellipsoid may have, unless it is not needed.
    fn work_left(&self, first: &Outcome<Point>, limits: &Limits) -> Option<Work> {
        let is_done = first.stop != Stop::Finished
            || first.gap() <= first.question.closing_gap(limits.gap)
            || first.question.seeks_length() && first.radius == 0.0;
        let is_cheap = || {
            self.objects.len() <= FEW_OBJECTS
                && self.objects.iter().all(|it| it.as_disk().is_some())
        };
        match self.is_valid(first) {
            true if is_done => None,
            true if first.is_optimal() => is_cheap().then_some(LITTLE_WORK),
            _ => Some(Work::MAX),
        }
    }

    /// The better centers and the better bound of two searches.
    fn merged(&self, first: Outcome<Point>, second: Outcome<Point>) -> Outcome<Point> {
        let (question, stop) = (first.question, second.stop);
        let optimal_gap = first.optimal_gap.max(second.optimal_gap);
        let keeps_centers = self.is_valid(&first) && question.is_worse(second.value, first.value);
        let best = match (keeps_centers, question.is_worse(first.bound, second.bound)) {
            (true, true) => first,
            (true, false) => first.with_bound_of(second),
            (false, true) => second.with_bound_of(first),
            (false, false) => second,
        };
        Outcome { optimal_gap, stop, ..best }
    }
}
