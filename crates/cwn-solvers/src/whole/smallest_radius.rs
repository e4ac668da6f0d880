//! Tightens the bracket on the radius for whole objects.
//!
//! Hopping lowers the radius, and the engine's ascent raises the bound on a [`Sample`]. Once centers
//! cover the sample with much less than the best radius, the sample gets more points in their holes.

use super::region::{Region, Spot};
use super::sample::{Sample, picked};
use crate::budget::Work;
use crate::engine::{Ascent, Bracket, Context, Descent, farthest_first, recenter};
use crate::hopping::Hopping;
use crate::settling::Terrain;
use crate::surface::Surface;
use crate::{Options, Progress, Stop};

/// A sample is refined once its radius is this share of the gap below the true one.
const COARSE: f64 = 0.3;
/// The points that it then gets are this share of the gap apart.
const FINENESS: f64 = 0.3;
const PRECISION: f64 = 2e-8;
/// Hopping gets as much work as the bound until it has had this much for each center squared since its
/// last gain.
const SETTLED: Work = 3_000_000;
const SETTLED_STRIDE: Work = 8;
const LONGEST_TURN: Work = 100_000_000;

/// `B` is what the bound is on.
pub(super) struct Found<C, B> {
    pub(super) centers: Vec<C>,
    pub(super) lower_bound: B,
    pub(super) witness: Vec<Spot<C>>,
    pub(super) stop: Stop,
}

/// The best centers for a sample, and their radius on it.
type Holed<C> = (Vec<C>, f64);

struct Search<'a, M: Surface> {
    region: &'a Region<'a, M>,
    terrain: Terrain<'a, M>,
    hopping: Hopping<M::Center>,
    k: usize,
    best: Found<M::Center, f64>,
    radius: f64,
    /// The work of lowering the radius, times its stride, and that of raising the bound.
    clocks: [Work; 2],
    /// That of lowering it since the last gain.
    idle: Work,
    is_climbing: bool,
}

/// `floor` is a bound that is known otherwise.
pub(super) fn search<'a, M: Surface>(
    region: &'a Region<'a, M>,
    k: usize,
    start: Vec<M::Center>,
    floor: f64,
) -> Found<M::Center, f64> {
    let Context { metric, budget, options, sites, .. } = region.context;
    let (mut sample, pulls) = (Sample::new(region, k), &|centers: &[M::Center], floor: f64| {
        region.pulls(centers, floor, false)
    });
    let starts: Vec<Vec<M::Center>> = sample.search(&[], |context, _| {
        let complete = |mut centers: Vec<M::Center>| {
            centers.truncate(k);
            farthest_first::extend(context, &mut centers, k, 0.0);
            recenter(context, &mut centers, 30, 3);
            centers
        };
        let first = complete(start);
        let pattern =
            context.metric.pattern(context.scan, k, 1.1 * context.radius(&first, 0.0), budget);
        [first]
            .into_iter()
            .chain(pattern.map(|it| complete(it.into_iter().map(|it| context.snap(it)).collect())))
            .collect()
    });
    let mut search = Search {
        region,
        terrain: Terrain { metric, pulls, budget },
        hopping: Hopping::new(options.seed, PRECISION),
        k,
        best: Found {
            centers: starts[0].clone(),
            lower_bound: floor,
            witness: Vec::new(),
            stop: Stop::Finished,
        },
        radius: region.radius(&starts[0], 0.0),
        clocks: [0; 2],
        idle: 0,
        is_climbing: true,
    };
    starts.into_iter().for_each(|centers| search.offer(centers, sites.is_none()));
    let mut kept: Vec<Spot<M::Center>> = Vec::new();
    let mut holed: Option<Holed<M::Center>> = None;
    while search.is_open() {
        let finest = FINENESS * (search.radius - search.best.lower_bound);
        sample.refine(&search.best.centers, search.radius * (1.0 - 1e-6), f64::INFINITY);
        holed.iter().for_each(|(centers, radius)| sample.refine(centers, *radius, finest));
        let (working_set, (centers, radius)) =
            sample.search(&kept, |context, spots| search.on_sample(context, spots, kept.len()));
        search.offer(centers.clone(), sites.is_none());
        (kept, holed) = (working_set, Some((centers, radius)));
    }
    Found { stop: budget.outcome(search.is_closed()), ..search.best }
}

impl<M: Surface> Search<'_, M> {
    fn is_closed(&self) -> bool {
        let context = self.region.context;
        self.radius - self.best.lower_bound
            <= (0.9 * context.options.gap * self.radius).max(8.0 * context.rounding(self.radius))
    }

    fn is_open(&self) -> bool {
        !self.is_closed() && !self.region.context.budget.is_over()
    }

    fn report(&self) {
        self.region
            .context
            .options
            .report(Progress::Radius { radius: self.radius, lower_bound: self.best.lower_bound });
    }

    /// Keeps the centers if they are the best, also after moving them if they `may_move`.
    fn offer(&mut self, centers: Vec<M::Center>, may_move: bool) {
        let may_move = may_move && !centers.is_empty() && self.radius > 0.0;
        let moved = may_move
            .then(|| self.hopping.polished(&self.terrain, centers.clone(), self.radius).centers);
        for centers in [centers].into_iter().chain(moved) {
            let radius = self.region.radius(&centers, 0.9 * self.radius);
            if radius < self.radius {
                self.idle = if radius < self.radius * (1.0 - 1e-5) { 0 } else { self.idle };
                (self.best.centers, self.radius) = (centers, radius);
                self.report();
            }
        }
    }

    /// Searches until the sample is too coarse. Its first so many points are the working set. Returns
    /// the next.
    fn on_sample(
        &mut self,
        context: Context<'_, M>,
        spots: &[Spot<M::Center>],
        kept: usize,
    ) -> (Vec<Spot<M::Center>>, Holed<M::Center>) {
        let (budget, silent) =
            (context.budget, &Options::new().gap(0.0).seed(context.options.seed));
        let context = Context { options: silent, ..context };
        let bracket = Bracket::new(
            context,
            self.k,
            self.best.centers.clone(),
            context.radius(&self.best.centers, self.radius),
        );
        bracket.raise_to(self.best.lower_bound, Vec::new());
        let mut objects: Vec<u32> = (0..kept as u32).collect();
        objects.extend(bracket.raise_to_floor());
        if kept == 0 && bracket.is_open() {
            objects.extend(farthest_first::extend(context, &mut Vec::new(), 2 * self.k, 0.0));
            bracket.raise_by_spread(&objects);
        }
        let is_confined = context.sites.is_some() || context.metric.is_confined();
        let mut descent = is_confined.then(|| Descent::new(&bracket, &objects.clone().into()));
        let mut ascent = Ascent::new(&bracket, objects.into()).climbing(self.is_climbing);
        loop {
            if bracket.lower_bound() > self.best.lower_bound {
                (self.best.lower_bound, self.best.witness) =
                    (bracket.lower_bound(), picked(spots, &bracket.witness()));
                self.report();
            }
            let is_coarse =
                self.radius - bracket.radius() > COARSE * (self.radius - self.best.lower_bound);
            if !self.is_open() || is_coarse || bracket.is_closed() {
                break;
            }
            let (before, is_lowering) = (budget.spent(), self.clocks[0] < self.clocks[1]);
            match &mut descent {
                _ if !is_lowering => ascent.advance(&bracket, &[]),
                Some(descent) if context.sites.is_some() || self.idle % 2 == 1 => {
                    descent.advance(&bracket);
                }
                _ => self.hop(&bracket),
            }
            let work = budget.spent() - before + 1;
            self.idle += if is_lowering { work } else { 0 };
            let is_settled =
                is_lowering && !is_confined && self.idle > SETTLED * (self.k as Work).pow(2);
            self.clocks[usize::from(!is_lowering)] +=
                work * if is_settled { SETTLED_STRIDE } else { 1 };
        }
        self.is_climbing = ascent.is_climbing();
        (picked(spots, ascent.working_set()), (bracket.centers(), bracket.radius()))
    }

    fn hop(&mut self, bracket: &Bracket<'_, M>) {
        let work = (self.clocks[1] - self.clocks[0]).min(LONGEST_TURN) / 2 + 1;
        if let Some((centers, _)) =
            self.hopping.advance(&self.terrain, (&self.best.centers, self.radius), work)
        {
            self.offer(centers, false);
            bracket.offer(self.best.centers.clone(), self.radius);
        }
    }
}
