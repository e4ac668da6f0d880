//! Moves all centers together, against the points that hold the radius.
//!
//! A *pull* is a point that is nearly as far from the centers as any. For a *pressure* P, the largest distance is
//! replaced by the least, over all *levels* t, of the *energy* t + Σ max(0, distance − t)² / 2P. That is smooth, and
//! nears the radius as P falls. Descent with momentum lowers it, and *basin hopping* shakes some centers to find a
//! lower basin. Whatever comes of it is only a proposal, which is measured.

use cwn_geom::Point;
use fastrand::Rng;

use crate::budget::Budget;
use crate::surface::Surface;

/// Pulls are listed down to this many times their mean excess below the level.
const MARGIN: f64 = 2.5;
/// A stage ends once so many steps in a row have gained less than this share of the pressure on a center.
const PATIENCE: usize = 8;
const LEAST_GAIN: f64 = 2e-3;
/// A step keeps this share of the one before, unless that went uphill. The rest is a center's force over this many times
/// its stiffness.
const MOMENTUM: f64 = 0.85;
const STIFF: f64 = 1.0;
/// This share of the hops moves one center far.
const RELOCATING: f64 = 0.5;
/// From stage to stage, the pressure falls by this factor.
const EASING: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pull<C> {
    pub(crate) at: C,
    pub(crate) object: u32,
    pub(crate) distance: f64,
    /// The centers that are at this distance, each with its share in it. One may be named again with none.
    pub(crate) on: [(u32, f64); 3],
}

impl<C> Pull<C> {
    pub(crate) fn on_one(at: C, object: u32, center: u32, distance: f64) -> Self {
        Self { at, object, distance, on: [(center, 1.0), (center, 0.0), (center, 0.0)] }
    }
}

/// Gives the pulls beyond a distance. Centers beyond those that it is given are fixed.
pub(crate) type Pulls<'a, C> = dyn Fn(&[C], f64) -> Vec<Pull<C>> + Sync + 'a;

pub(crate) struct Terrain<'a, M: Surface> {
    pub(crate) metric: &'a M,
    pub(crate) pulls: &'a Pulls<'a, M::Center>,
    pub(crate) budget: &'a Budget,
}

/// Centers as they have settled under some pressure.
#[derive(Clone)]
pub(crate) struct Settled<C> {
    pub(crate) centers: Vec<C>,
    pub(crate) energy: f64,
    pub(crate) radius: f64,
    level: f64,
    /// Those above the level.
    pulls: Vec<Pull<C>>,
}

impl<M: Surface> Terrain<'_, M> {
    /// `pressure` is for each center, and `guess` a distance that is likely to be a little below the level.
    pub(crate) fn settle(
        &self,
        mut centers: Vec<M::Center>,
        pressure: f64,
        guess: f64,
        steps: usize,
    ) -> Settled<M::Center> {
        let (count, mut floor) = (centers.len(), guess);
        let (mut best, mut idle, mut run): (Option<Settled<M::Center>>, usize, f64) =
            (None, 0, 0.0);
        let mut velocities: Vec<Point> = vec![Point::default(); count];
        loop {
            let (mut pulls, level) = self.above(&centers, floor, pressure * count as f64);
            let excess = |pull: &Pull<M::Center>| (pull.distance - level).max(0.0);
            let energy = level
                + pulls.iter().map(|it| excess(it).powi(2)).sum::<f64>()
                    / (2.0 * pressure * count as f64);
            let mean = pressure * count as f64
                / pulls.iter().filter(|it| it.distance > level).count().max(1) as f64;
            // A pull that is about to begin stiffens a center as one does that has.
            let (mut forces, mut stiffness) = (vec![Point::default(); count], vec![0.0; count]);
            for pull in &pulls {
                let weight = (1.0 + (pull.distance - level) / mean).clamp(0.0, 1.0);
                for (center, share) in pull
                    .on
                    .into_iter()
                    .filter(|it| it.1 != 0.0 && (it.0 as usize) < count && weight > 0.0)
                {
                    let center = center as usize;
                    forces[center] = forces[center]
                        + M::direction(centers[center], pull.at) * (share * excess(pull));
                    stiffness[center] += weight * share.abs();
                }
            }
            self.budget.spend(60 * pulls.len() + 40 * count);
            let least = best.as_ref().map_or(f64::INFINITY, |it| it.energy);
            idle = if energy < least - LEAST_GAIN * pressure { 0 } else { idle + 1 };
            if energy < least || best.is_none() {
                pulls.retain(|it| it.distance > level);
                let radius = pulls.iter().map(|it| it.distance).fold(0.0, f64::max);
                best = Some(Settled { centers: centers.clone(), energy, radius, level, pulls });
            }
            run += 1.0;
            if let Some(best) = best.take_if(|_| {
                idle >= PATIENCE + steps / 20 || run >= steps as f64 || self.budget.is_over()
            }) {
                return best;
            }
            let is_uphill = forces
                .iter()
                .zip(&velocities)
                .map(|(force, velocity)| force.dot(*velocity))
                .sum::<f64>()
                < 0.0;
            for (at, (center, velocity)) in centers.iter_mut().zip(&mut velocities).enumerate() {
                let momentum = if is_uphill { 0.0 } else { MOMENTUM };
                *velocity = *velocity * momentum + forces[at] / (STIFF * stiffness[at].max(1.0));
                *center = self.metric.snap(M::moved(*center, *velocity));
            }
            floor = level - MARGIN * mean;
        }
    }

    /// Settles under ever less pressure, down to `least`. Stops early once it cannot get below `to_beat`.
    pub(crate) fn ease(
        &self,
        mut settled: Settled<M::Center>,
        [mut pressure, least]: [f64; 2],
        steps: usize,
        to_beat: f64,
    ) -> Settled<M::Center> {
        while pressure > least && !self.budget.is_over() {
            pressure /= EASING;
            settled = self.settle(settled.centers, pressure, settled.level, steps);
            // The energy is below the radius that its basin allows, and rises toward it.
            if settled.energy > to_beat {
                break;
            }
        }
        settled
    }

    /// The pulls from a little below the level on, and that level.
    fn above(
        &self,
        centers: &[M::Center],
        mut floor: f64,
        pressure: f64,
    ) -> (Vec<Pull<M::Center>>, f64) {
        loop {
            let pulls: Vec<Pull<M::Center>> = (self.pulls)(centers, floor.max(0.0));
            let mut level = floor.max(0.0);
            let surplus = |level: f64| {
                pulls
                    .iter()
                    .filter(|it| it.distance > level)
                    .fold((-pressure, 0.0), |sum, it| (sum.0 + it.distance - level, sum.1 + 1.0))
            };
            let (lack, count) = surplus(level);
            if lack < 0.0 && floor > 0.0 {
                floor -= (-1.5 * lack / f64::max(count, centers.len() as f64))
                    .max(if count == 0.0 { 0.02 } else { 1e-9 } * floor);
                continue;
            }
            // Newton's method, on a convex function of finitely many pieces.
            while let (more, count) = surplus(level)
                && more > 1e-6 * pressure
                && level + more / count > level
            {
                level += more / count;
            }
            return (pulls, level);
        }
    }

    /// Moves a center that is hardly needed to a point that is badly served, or shakes those around such a point.
    pub(crate) fn shaken(&self, from: &Settled<M::Center>, rng: &mut Rng) -> Vec<M::Center> {
        let (mut centers, Settled { pulls, level, radius, .. }) = (from.centers.clone(), from);
        let drawn = (0..3).filter_map(|_| rng.choice(pulls));
        let Some(target) = drawn.max_by(|a, b| a.distance.total_cmp(&b.distance)).map(|it| it.at)
        else {
            return centers;
        };
        if rng.f64() < RELOCATING {
            let mut loads: Vec<f64> = vec![0.0; centers.len()];
            for (pull, (center, share)) in
                pulls.iter().flat_map(|pull| pull.on.map(|it| (pull, it)))
            {
                loads
                    .get_mut(center as usize)
                    .into_iter()
                    .for_each(|load| *load += share * (pull.distance - level));
            }
            let idlest = (0..2 + centers.len() / 8)
                .map(|_| rng.usize(..centers.len()))
                .min_by(|&a, &b| loads[a].total_cmp(&loads[b]));
            centers[idlest.unwrap_or(0)] = self.metric.snap(target);
        } else {
            let (reach, strength) =
                (radius * (1.5 + 2.5 * rng.f64()), radius * (0.3 + 0.9 * rng.f64()));
            for center in centers.iter_mut().filter(|it| M::length(**it, target) <= reach) {
                let step = Point::new(2.0 * rng.f64() - 1.0, 2.0 * rng.f64() - 1.0) * strength;
                *center = self.metric.snap(M::moved(*center, step));
            }
        }
        centers
    }
}
