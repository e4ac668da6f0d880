//! The LP's bound by *column generation*.
//!
//! The master LP has a row for each object of a sample, and a column for each place found so far. Its dual
//! values are the *prices* of a survey, whose peaks are the next columns. A column reaches a little more
//! than the radius, as much as the survey is imprecise, so that the two come to agree.
//!
//! **Invariant:** a bound rests only on a survey of the objects themselves. Each price is divided by the
//! highest load around its object, after which no allowed place has a load above the cost of a center.

use std::sync::Arc;

use super::sample::{LAST_LEVEL, Sample, Task};
use crate::budget::Work;
use crate::engine::probe::Prices;
use crate::metric::{Arrange, Loads, Survey};
use crate::set_cover::{COST, Certificate, Column, Leeway, Master};

const SWEEPS_PER_ROUND: usize = 40;
/// A level ends when the bound is within this many times its precision of the LP, or after so many rounds.
const NEAR: f64 = 1.0;
const MOST_ROUNDS: u32 = 30;
/// In radii, between the peaks of a survey.
const SPACING: f64 = 0.4;

/// One is given, and the other is bounded.
#[derive(Clone, Copy)]
pub(in crate::engine) enum Aim {
    /// Of the open objects.
    Allowance(u64),
    Count(usize),
}

impl Aim {
    fn score(self, certificate: &Certificate) -> f64 {
        match self {
            Self::Allowance(allowance) => certificate.bound(allowance),
            Self::Count(count) => certificate.left_out(count) as f64,
        }
    }
}

pub(in crate::engine) struct Pricing<'a, M: Arrange> {
    aim: Aim,
    /// From which the next level begins.
    start: Option<Arc<Prices<M::Center>>>,
    stage: Option<Stage<'a, M>>,
    /// The best bound so far on what the aim leaves open.
    pub(in crate::engine) bound: f64,
}

/// The work at one level.
struct Stage<'a, M: Arrange + 'a> {
    level: i32,
    sample: Sample,
    arrangement: M::Arrangement<'a>,
    master: Master<M::Center>,
    rounds: u32,
}

impl<'a, M: Arrange> Pricing<'a, M> {
    pub(in crate::engine) fn new(aim: Aim, start: Option<Arc<Prices<M::Center>>>) -> Self {
        Self { aim, start, stage: None, bound: 0.0 }
    }

    /// As they were when the last level ended.
    pub(super) fn prices(&self) -> Option<Arc<Prices<M::Center>>> {
        self.start.clone()
    }

    /// The places that the LP used then.
    pub(in crate::engine) fn places(&self) -> Vec<M::Center> {
        self.start
            .iter()
            .flat_map(|it| &it.places)
            .filter(|it| it.1 > 0.01)
            .map(|it| it.0.clone())
            .collect()
    }

    /// One round. If a level ends with it, this returns its precision, and the next is finer if `refines`
    /// says so of the bound and that precision. `left_out` is a guess, for a count.
    pub(in crate::engine) fn advance(
        &mut self,
        task: &Task<'a, M>,
        left_out: u64,
        refines: impl Fn(f64, f64) -> bool,
    ) -> Option<f64> {
        let (allowance, count) = match self.aim {
            Aim::Allowance(allowance) => (allowance, None),
            Aim::Count(count) => (left_out, Some(count)),
        };
        let Stage { level, sample, arrangement, mut master, rounds } =
            self.stage.take().unwrap_or_else(|| Stage::new(task, allowance, self.start.as_deref()));
        let mut slice = task.context.budget.slice(Work::MAX);
        master.solve(SWEEPS_PER_ROUND, count, &mut slice);
        let (prices, rate) = master.prices(&mut slice);
        let (peaks, certificate) =
            certify(task, &sample.objects, &prices, &sample.weights, sample.precision);
        let (estimate, value) = (master.estimate(), certificate.bound(master.allowance()));
        let is_whole = sample.objects.len() == task.open.len();
        if is_whole {
            self.bound = self.bound.max(self.aim.score(&certificate));
        }
        let is_near = (estimate - value).abs() <= NEAR * sample.precision * estimate.max(1.0);
        if !(is_near && rounds > 0) && rounds < MOST_ROUNDS {
            let master = master.with(
                columns(task, &arrangement, peaks.into_iter().map(|it| (it, 0.0)).collect()),
                &mut slice,
            );
            self.stage = Some(Stage { level, sample, arrangement, master, rounds: rounds + 1 });
            return None;
        }
        let weights: Vec<u64> = task.open.iter().map(|&object| task.weight(object)).collect();
        let share = |(&weight, &row): (&u64, &u32)| {
            (prices[row as usize] as f64 * weight as f64 / sample.weights[row as usize] as f64)
                as u64
        };
        let prices: Vec<u64> = weights.iter().zip(&sample.rows).map(share).collect();
        if !is_whole {
            self.bound = self.bound.max(
                self.aim.score(&certify(task, &task.open, &prices, &weights, sample.precision).1),
            );
        }
        let mut duals: Vec<f32> = vec![0.0; task.weights.units.len()];
        task.open
            .iter()
            .zip(prices)
            .for_each(|(&object, price)| duals[object as usize] = price as f32 / COST as f32);
        let level = LAST_LEVEL.min(level + i32::from(refines(self.bound, sample.precision)));
        let places = master.columns().map(|(place, value)| (place.clone(), value)).collect();
        self.start = Some(Arc::new(Prices { level, places, duals, rate }));
        Some(sample.precision)
    }
}

impl<'a, M: Arrange> Stage<'a, M> {
    fn new(task: &Task<'a, M>, allowance: u64, start: Option<&Prices<M::Center>>) -> Self {
        let level = start.map_or(0, |it| it.level);
        let sample = task.sample(level);
        let arrangement = task.arrangement(&sample, task.radius * (1.0 + sample.precision));
        let places: Vec<(M::Center, f32)> = start.map_or_else(
            || task.heavy_places(&sample, SPACING).into_iter().map(|it| (it, 0.0)).collect(),
            |it| it.places.clone(),
        );
        let duals = start.map(|start| {
            let mut duals: Vec<f32> = vec![0.0; sample.objects.len()];
            task.open
                .iter()
                .zip(&sample.rows)
                .for_each(|(&object, &row)| duals[row as usize] += start.duals[object as usize]);
            (duals, start.rate)
        });
        let leeway = Leeway { weights: sample.weights.clone(), allowance };
        let master = Master::new(columns(task, &arrangement, places), leeway, duals);
        Self { level, sample, arrangement, master, rounds: 0 }
    }
}

fn columns<'a, M: Arrange>(
    task: &Task<'a, M>,
    arrangement: &M::Arrangement<'a>,
    places: Vec<(M::Center, f32)>,
) -> Vec<Column<M::Center>> {
    let (places, values): (Vec<M::Center>, Vec<f32>) = places.into_iter().unzip();
    let reaches = task.reaches(arrangement, &places);
    places
        .into_iter()
        .zip(reaches)
        .zip(values)
        .map(|((tag, rows), value)| Column { tag, rows, value })
        .collect()
}

/// The places that the prices overload, and what is left of the prices once none is.
fn certify<M: Arrange>(
    task: &Task<'_, M>,
    objects: &[u32],
    prices: &[u64],
    weights: &[u64],
    precision: f64,
) -> (Vec<M::Center>, Certificate) {
    let survey = Survey {
        objects,
        prices,
        radius: task.radius,
        floor: COST,
        precision,
        credit: precision,
        spacing: SPACING,
    };
    let Loads { peaks, highest } = task.loads(&survey);
    let lowered: Vec<u64> =
        prices.iter().zip(highest).map(|(price, load)| price * COST / load).collect();
    (peaks.into_iter().map(|it| it.0).collect(), Certificate::of_packing(&lowered, weights))
}
