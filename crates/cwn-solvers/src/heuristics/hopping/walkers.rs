//! *Basin hopping* for a fixed number of centers, with a walker on each thread.

use fastrand::Rng;
use rayon::prelude::*;

use super::energy::{Energy, Minimum};
use crate::metric::Surface;
use crate::search::Work;

/// The pressures on a center, as shares of the radius: right after a shake, and where basins are compared.
const ROUGH: f64 = 0.25;
const COMPARING: f64 = 0.04;
const ROUNDS: usize = 20;
/// A worse basin is taken if it is within this share over the number of centers.
const TEMPERATURE: f64 = 0.03;
/// One is followed to its bottom if it is that near to the best, likewise.
const PROMISING: f64 = 0.02;
/// A walker goes back to the best centers after so many hops for each center without a gain.
const RESTLESS: usize = 6;

pub(crate) struct Hopping<C> {
    walkers: Vec<Walker<C>>,
    seed: u64,
    /// The least pressure, as a share of the radius.
    precision: f64,
}

struct Walker<C> {
    rng: Rng,
    at: Option<Minimum<C>>,
    /// The least energy since it last began, and the hops since that.
    record: (f64, usize),
}

impl<C: Copy + Send + Sync> Hopping<C> {
    pub(crate) fn new(seed: u64, precision: f64) -> Self {
        Self { walkers: Vec::new(), seed, precision }
    }

    /// The bottom of the basin of some centers, unless it is found not to be below `to_beat`.
    pub(crate) fn polished<M: Surface<Center = C>>(
        &self,
        energy: &Energy<'_, M>,
        centers: Vec<C>,
        to_beat: f64,
    ) -> Minimum<C> {
        let minimum = energy.minimize(centers, COMPARING * to_beat, 0.8 * to_beat, ROUNDS);
        let pressures = [COMPARING, self.precision].map(|it| it * to_beat);
        energy.ease(minimum, pressures, 2 * ROUNDS, to_beat)
    }

    /// Hops for about `work` on each thread. Returns any centers that beat the `best`, with their radius.
    pub(crate) fn advance<M: Surface<Center = C>>(
        &mut self,
        energy: &Energy<'_, M>,
        (best, radius): (&[C], f64),
        work: Work,
    ) -> Option<(Vec<C>, f64)> {
        let threads = energy.budget.threads();
        while self.walkers.len() < threads {
            let rng = Rng::with_seed(self.seed.wrapping_add(self.walkers.len() as u64));
            self.walkers.push(Walker { rng, at: None, record: (f64::INFINITY, 0) });
        }
        let end = energy.budget.spent().saturating_add(work * threads as Work);
        let precision = self.precision;
        let walk = |walker: &mut Walker<C>| {
            let mut found: Option<(Vec<C>, f64)> = None;
            while energy.budget.spent() < end && !energy.budget.is_over() {
                let to_beat = found.as_ref().map_or(radius, |it| it.1);
                let Some(minimum) =
                    walker.hop(energy, best, radius).filter(|it| it.energy < to_beat)
                else {
                    continue;
                };
                let pressures = [COMPARING, precision].map(|it| it * radius);
                let aim = to_beat * (1.0 - 10.0 * precision);
                let eased = energy.ease(minimum, pressures, 2 * ROUNDS, aim);
                if eased.radius < to_beat {
                    found = Some((eased.centers, eased.radius));
                }
            }
            found
        };
        self.walkers[..threads].par_iter_mut().filter_map(walk).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

impl<C: Copy> Walker<C> {
    /// Returns the basin that it has come to, if that is a new one and worth a closer look.
    fn hop<M: Surface<Center = C>>(
        &mut self,
        energy: &Energy<'_, M>,
        best: &[C],
        radius: f64,
    ) -> Option<Minimum<C>> {
        let from = self.at.take().filter(|it| {
            it.centers.len() == best.len() && self.record.1 < RESTLESS * best.len() + 20
        });
        // The pressure follows the radius, so an old energy is weighed again.
        let from = from.map(|it| energy.minimize(it.centers, COMPARING * radius, 0.9 * radius, 0));
        let start: Vec<C> =
            from.as_ref().map_or(best.to_vec(), |it| energy.shaken(it, &mut self.rng));
        let rough = energy.minimize(start, ROUGH * radius, 0.7 * radius, ROUNDS);
        let minimum = energy.minimize(rough.centers, COMPARING * radius, 0.9 * radius, ROUNDS);
        let before = from.as_ref().map_or(f64::INFINITY, |it| it.energy);
        let is_record = from.is_none() || minimum.energy < self.record.0 * (1.0 - 1e-4);
        self.record =
            if is_record { (minimum.energy, 0) } else { (self.record.0, self.record.1 + 1) };
        if minimum.energy > before * (1.0 + self.rng.f64() * TEMPERATURE / best.len() as f64) {
            self.at = from;
            return None;
        }
        self.at = Some(minimum.clone());
        Some(minimum).filter(|it| {
            it.energy < self.record.0 * (1.0 + PROMISING / best.len() as f64)
                && (it.energy / before - 1.0).abs() > 1e-5
        })
    }
}
