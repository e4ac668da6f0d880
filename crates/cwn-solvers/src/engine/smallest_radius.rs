//! Tightens the bracket on the radius from both sides.

use cwn_geom::Point;

use super::probe::{Effort, Probe};
use super::recenter::recenter;
use crate::budget::Work;
use crate::plane::{Context, Found, farthest_first};
use crate::{OPTIMAL_GAP, Progress};

/// The descent first asks for this much less than the best radius, as a share of it.
const FIRST_STRIDE: f64 = 0.1;
/// Below this stride, the descent asks the closing question instead.
const SHORTEST_STRIDE: f64 = 5e-4;
/// A search this short is left to the descent, whose last step also gives the bound.
const HEAD_START: Work = 100_000_000;
/// After that, the ascent gets one part in this many of the work.
const ASCENT_SHARE: Work = 5;

pub(crate) fn search(context: Context<'_>, k: usize, start: Vec<Point>) -> Found<f64> {
    search_from(context, k, start, &[])
}

/// The same, with `objects` in the working set from the start.
pub(super) fn search_from(
    context: Context<'_>,
    k: usize,
    start: Vec<Point>,
    objects: &[u32],
) -> Found<f64> {
    let Context { scanner, budget, places, .. } = context;
    let (k, mut centers) = (k.min(scanner.len()), start);
    centers.truncate(k);
    let mut spread: Vec<u32> = farthest_first::extend(context, &mut centers, k, 0.0);
    let radius = scanner.radius(&centers, 0.0);
    if spread.len() <= k && !budget.is_over() {
        spread.extend(farthest_first::extend(context, &mut Vec::new(), k, 0.0));
    }
    let mut bracket = Bracket { context, k, centers, radius, lower_bound: 0.0, witness: vec![] };
    let floor = match k {
        0 => scanner.beyond(&[], 0.0).into_iter().map(|hit| (hit.object, hit.distance)).collect(),
        _ => places.out_of_reach(scanner, 0.0, true),
    };
    if let Some((object, distance)) = floor.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)) {
        // No center can come nearer to this object.
        (bracket.lower_bound, bracket.witness) =
            ((distance - context.rounding(distance)).max(0.0), vec![object]);
    }
    spread.extend(&bracket.witness);
    bracket.report();
    if !bracket.is_closed() && !budget.is_over() {
        // Points that farthest-first chose are pairwise a radius apart, so this is proven at once.
        let mut first = Probe::new(context, 0.45 * radius, &spread, &[]);
        first.prove(k, Effort::QUICK);
        bracket.raise(&first);
        bracket.offer(bracket.centers.clone(), radius);
    }

    spread.extend(objects);
    let mut descent = Descent::new(&bracket, &spread);
    let mut ascent = Ascent::new(spread);
    let mut ascent_work: Work = HEAD_START / ASCENT_SHARE;
    while !bracket.is_closed() && !budget.is_over() {
        let before = budget.spent();
        if ascent_work * ASCENT_SHARE < before {
            ascent.advance(&mut bracket, descent.probe.working_set());
            ascent_work += budget.spent() - before;
        } else {
            descent.advance(&mut bracket);
        }
    }
    let stop = budget.outcome(bracket.is_closed());
    let Bracket { centers, lower_bound, witness, .. } = bracket;
    Found { centers, lower_bound, witness, stop }
}

struct Bracket<'a> {
    context: Context<'a>,
    k: usize,
    centers: Vec<Point>,
    radius: f64,
    lower_bound: f64,
    witness: Vec<u32>,
}

/// What one turn of a probe showed.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Turn {
    Feasible,
    Refuted,
    /// The working set grew.
    Missed,
    Undecided,
}

impl<'a> Bracket<'a> {
    /// The radius whose refutation brings the gap within `gap`, with some left for rounding.
    fn radius_for_gap(&self, gap: f64) -> f64 {
        let by_gap = self.radius * (1.0 - gap + gap.min(OPTIMAL_GAP) / 2.0);
        by_gap.min(self.radius - 2.0 * self.context.rounding(self.radius)).max(0.0)
    }

    /// The radius whose refutation proves the best one optimal. A wider gap does not lower it: the
    /// question at the edge of that gap could be the hardest of all, and moving both ends is easier.
    fn closing_radius(&self) -> f64 {
        self.radius_for_gap(self.context.options.gap.min(OPTIMAL_GAP))
    }

    fn is_closed(&self) -> bool {
        let is_zero = self.radius <= self.context.rounding(0.0);
        let needed = self.radius_for_gap(self.context.options.gap);
        is_zero || (self.lower_bound >= needed && !self.witness.is_empty())
    }

    fn report(&self) {
        let Self { radius, lower_bound, .. } = *self;
        self.context.options.report(Progress::Radius { radius, lower_bound });
    }

    /// Polishes centers whose radius is at most `radius`, and keeps them if they are the best.
    fn offer(&mut self, mut centers: Vec<Point>, radius: f64) {
        let Context { scanner, budget, .. } = self.context;
        let estimate = recenter(self.context, &mut centers, 30, 3).min(radius);
        if estimate >= self.radius && budget.is_over() {
            return;
        }
        let radius = scanner.radius(&centers, estimate);
        if radius < self.radius {
            (self.centers, self.radius) = (centers, radius);
            self.report();
        }
    }

    /// Takes the probe's radius as the bound if it is refuted, and says whether it is.
    fn raise(&mut self, probe: &Probe<'_>) -> bool {
        let refuted = probe.lower() > self.k;
        if refuted && probe.radius() >= self.lower_bound {
            (self.lower_bound, self.witness) = (probe.radius(), probe.witness());
            self.report();
        }
        refuted
    }

    fn take_turn(&mut self, probe: &mut Probe<'a>, finding: Effort, proving: Effort) -> Turn {
        let Some(trial) = probe.find(self.k, self.k, finding) else {
            probe.prove(self.k, proving);
            return if self.raise(probe) { Turn::Refuted } else { Turn::Undecided };
        };
        if trial.radius < self.radius {
            self.offer(trial.centers, trial.radius);
        }
        if trial.misses == 0 || self.radius <= probe.radius() {
            Turn::Feasible
        } else {
            Turn::Missed
        }
    }
}

/// Lowers the radius in strides that lengthen with success and shorten with failure, until only the
/// closing question is left. It stays on that with growing effort.
struct Descent<'a> {
    probe: Probe<'a>,
    stride: f64,
    effort: Effort,
}

impl<'a> Descent<'a> {
    fn new(bracket: &Bracket<'a>, objects: &[u32]) -> Self {
        let probe = Self::probe(bracket, FIRST_STRIDE, objects);
        Self { probe, stride: FIRST_STRIDE, effort: Effort::QUICK }
    }

    fn probe(bracket: &Bracket<'a>, stride: f64, objects: &[u32]) -> Probe<'a> {
        let mut radius = bracket.closing_radius();
        if stride >= 1.0 && bracket.witness.is_empty() {
            // Nothing is refuted and every stride has succeeded: the optimum may well be zero.
            radius = 0.0;
        } else if stride >= SHORTEST_STRIDE {
            let halfway = bracket.radius.midpoint(bracket.lower_bound);
            radius = radius.min(halfway.max(bracket.radius * (1.0 - stride)));
        }
        Probe::new(bracket.context, radius, objects, &bracket.centers)
    }

    fn advance(&mut self, bracket: &mut Bracket<'a>) {
        let was_closing = self.probe.radius() >= bracket.closing_radius();
        let turn = bracket.take_turn(&mut self.probe, self.effort, self.effort.times(2));
        let stride = 1.0 - self.probe.radius() / bracket.radius;
        let is_overtaken = self.probe.radius() > bracket.closing_radius();
        match turn {
            _ if is_overtaken => self.stride = (2.0 * self.stride).max(SHORTEST_STRIDE),
            Turn::Missed => return,
            Turn::Undecided if was_closing => return self.effort = self.effort.times(2),
            Turn::Feasible | Turn::Refuted | Turn::Undecided => self.stride = stride / 3.0,
        }
        self.probe = Self::probe(bracket, self.stride, self.probe.working_set());
        self.effort = Effort::QUICK;
    }
}

/// Raises the bound by bisection below the radii that it could not decide, and then tries those
/// again with more effort. A search that is cut short so has a tight bracket.
struct Ascent<'a> {
    probe: Option<Probe<'a>>,
    working_set: Vec<u32>,
    ceiling: f64,
    effort: Effort,
    turns: u32,
}

impl<'a> Ascent<'a> {
    /// A larger working set of the descent would cost more here than finding a smaller one.
    const BORROWED_OBJECTS: usize = 2000;
    const TURNS_PER_PROBE: u32 = 3;
    /// Halfway across a wide bracket can be too near the optimum to decide soon, so the bound rises
    /// by at most this share at a time.
    const LONGEST_RISE: f64 = 0.12;

    fn new(working_set: Vec<u32>) -> Self {
        Self { probe: None, working_set, ceiling: f64::INFINITY, effort: Effort::QUICK, turns: 0 }
    }

    fn advance(&mut self, bracket: &mut Bracket<'a>, descent_objects: &[u32]) {
        let (low, high) = (bracket.lower_bound, bracket.closing_radius());
        let current =
            self.probe.take().filter(|probe| low < probe.radius() && probe.radius() < high);
        let mut probe = current.unwrap_or_else(|| {
            self.ceiling = self.ceiling.min(high);
            if self.ceiling - low < (high - low) / 6.0 {
                (self.ceiling, self.effort) = (low.midpoint(high), self.effort.times(4));
            }
            if descent_objects.len() <= Self::BORROWED_OBJECTS {
                self.working_set.extend(descent_objects);
            }
            self.turns = 0;
            let rise = if low > 0.0 { Self::LONGEST_RISE * low } else { f64::INFINITY };
            let radius = low.midpoint(self.ceiling).min(low + rise);
            Probe::new(bracket.context, radius, &self.working_set, &bracket.centers)
        });
        let turn = bracket.take_turn(&mut probe, Effort::QUICK, self.effort.times(4));
        self.turns = if turn == Turn::Undecided { self.turns + 1 } else { 0 };
        self.working_set = probe.working_set().to_vec();
        if self.turns >= Self::TURNS_PER_PROBE {
            self.ceiling = probe.radius();
        } else if matches!(turn, Turn::Missed | Turn::Undecided) {
            self.probe = Some(probe);
        }
    }
}
