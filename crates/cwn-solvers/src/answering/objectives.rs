//! The objective for each question and demand. This is the one place that tells them apart.

use std::sync::Arc;

use super::good_centers::GoodCenters;
use super::stand_in::{Judge, Outcomes, radii};
use super::sweep::each;
use crate::assignment::median::Median;
use crate::covering::Objective;
use crate::covering::count::Count;
use crate::covering::radius::Radius;
use crate::covering::weight::Weight;
use crate::covering::whole::{Outline, WholeCount, WholeRadius};
use crate::heuristics::hopping::Hop;
use crate::metric::network::Paths;
use crate::metric::{Gainful, Surface};
use crate::model::{
    Context, Decision, Demand, Geometry, Incumbent, Instance, Question, Truth, sorted,
};
use crate::{Error, Quota, Weights};

/// A question for each of some k, and objects to begin its working set with.
#[derive(Clone, Copy)]
pub(super) struct Asked<'a> {
    pub(super) question: Question,
    pub(super) ks: &'a [usize],
    pub(super) witness: &'a [usize],
    /// Those that are out of reach, if the instance skips such and another has found them.
    pub(super) skipped: Option<&'a Arc<[usize]>>,
}

/// A metric, with what it does its own way.
pub(super) trait Objectives: Hop + Gainful {
    fn radius(is_sweep: bool) -> impl Objective<Self> {
        Radius { places_all: !is_sweep }
    }

    fn count(radius: f64) -> impl Objective<Self> {
        Count { radius }
    }

    /// A decision that needs no candidates.
    fn at_once(_: Context<'_, Self>, _k: usize, _radius: f64) -> Option<Decision<Self::Center>> {
        None
    }

    fn whole(_: Asked<'_>, _: &Judge<'_, Self>, _start: Vec<Self::Center>) -> Outcomes<Self> {
        Err(Error::NotWhole)
    }
}

impl Objectives for Paths<'_> {}

impl<M: Surface + Gainful> Objectives for M {
    fn whole(asked: Asked<'_>, judge: &Judge<'_, M>, start: Vec<M::Center>) -> Outcomes<M> {
        let (context, from) = (judge.context, Incumbent::at(start));
        let outline = &Outline::new(context.metric);
        match asked.question {
            Question::Solve { .. } => each(&mut WholeRadius(outline), judge, asked.ks, from),
            Question::Cover { radius } => {
                let [safe, loose] = radii(context, judge.truth, radius)?;
                each(&mut WholeCount { outline, safe, loose }, judge, &[0], from)
            }
            Question::Evaluate { .. } => {
                let none = Incumbent::at(Vec::new());
                judge.evaluated(WholeRadius(outline).conclude(context, 0, none)?)
            }
            Question::Maxcover { .. } | Question::Median { .. } => Err(Error::NotWhole),
        }
    }
}

impl<'a> Asked<'a> {
    pub(super) fn new(question: Question, ks: &'a [usize]) -> Self {
        Self { question, ks, witness: &[], skipped: None }
    }

    pub(super) fn of<G: Geometry, M: Objectives<Place = G::Place>>(
        self,
        instance: &Instance<'_, G>,
        context: Context<'_, M>,
        start: Vec<M::Center>,
    ) -> Outcomes<M> {
        let (question, truth) = (self.question, instance.truth.as_deref());
        let skipped: &Arc<[usize]> = &match self.skipped.or(instance.skipped.as_ref()) {
            None if instance.skips_unreachable => out_of_reach(context, question, truth)?,
            known => known.cloned().unwrap_or_default(),
        };
        let quota = (!skipped.is_empty()).then(|| demand_without(context, skipped)).transpose()?;
        let context = Context { quota: quota.as_ref().or(context.quota), ..context };
        let review = instance.review;
        let weights = &instance.weights.clone().unwrap_or_else(|| Weights::equal(context.len()));
        let judge = &Judge { context, question, truth, weights, skipped, review };
        if matches!(instance.demand, Demand::Whole) {
            return M::whole(self, judge, start);
        }
        let witness = self.witness.iter().map(|&it| it as u32).collect();
        let from = Incumbent { witness, ..Incumbent::at(start) };
        match self.question {
            Question::Solve { .. } => {
                each(&mut GoodCenters(M::radius(self.ks.len() > 1), judge), judge, self.ks, from)
            }
            Question::Cover { radius } => {
                Ok(vec![judge.cover(radius, from, |it| GoodCenters(M::count(it), judge))?])
            }
            Question::Maxcover { radius, .. } => {
                let (context, [_, loose]) =
                    (Context { quota: None, ..context }, radii(context, judge.truth, radius)?);
                let judge = &Judge { context, ..*judge };
                each(
                    &mut GoodCenters(Weight::new(context, weights, loose), judge),
                    judge,
                    self.ks,
                    from,
                )
            }
            Question::Median { radius, .. } => {
                let radii = radius.map(|it| radii(context, truth, it)).transpose()?;
                each(
                    &mut Median { weights, skipped, radii, witness: (0..context.len()).collect() },
                    judge,
                    self.ks,
                    Incumbent::at(from.centers),
                )
            }
            Question::Evaluate { .. } => {
                let outcome = context.measure(self.question, Incumbent::at(Vec::new()), 0.0)?;
                judge.evaluated(outcome)
            }
        }
    }
}

/// The objects that no allowed place is sure to reach.
pub(super) fn out_of_reach<M: Objectives>(
    context: Context<'_, M>,
    question: Question,
    truth: Option<&dyn Truth<M::Place>>,
) -> Result<Arc<[usize]>, Error> {
    let limit = match question {
        Question::Solve { .. } | Question::Median { radius: None, .. } => {
            context.metric.no_way() / 2.0
        }
        Question::Cover { radius } | Question::Median { radius: Some(radius), .. } => {
            radii(context, truth, radius)?[0]
        }
        Question::Maxcover { .. } | Question::Evaluate { .. } => return Ok(Arc::default()),
    };
    let far: Vec<(u32, f64)> = context.out_of_reach(limit + context.margin(limit), false);
    Ok(sorted(&far.iter().map(|it| it.0).collect::<Vec<u32>>()).into())
}

fn demand_without<M: Objectives>(
    context: Context<'_, M>,
    skipped: &[usize],
) -> Result<Quota, Error> {
    let demand = context.quota.cloned().map_or_else(|| Quota::all_but(0, context.len()), Ok)?;
    demand.without(skipped).ok_or(Error::NothingInReach)
}
