//! The 1-center of balls in any dimension, with a proof, by an active-set method on the dual.
//!
//! Take weights λ ≥ 0 with sum 1 on some balls, the *support*, and let m be the mean of their centers.
//! No point has a smaller mean of squared distances to those than m. So a radius R that some point
//! achieves has Σ λ |m − c|² ≤ Σ λ (R + r)², and the least such R is a lower bound.
//!
//! For a fixed R the best weights solve a quadratic program, which Wolfe's method for the nearest point of
//! a polytope does. Raising R to their bound is Dinkelbach's iteration. **Invariant:** the bound never falls.

use cwn_geom::{Ball, Balls};

use super::hull::Hull;

/// It ends once radius and bound agree to this share. Centers that are this near to dependent count as so.
const PRECISION: f64 = 1e-13;
const DEPENDENT: f64 = 1e-10;
/// A cap on the rounds, and on more of them for each dimension. Reaching it leaves a wider bracket.
const ROUNDS: [usize; 2] = [60, 20];

pub(crate) struct OneCenter {
    /// No worse than the start.
    pub(crate) center: Vec<f64>,
    /// As measured.
    pub(crate) radius: f64,
    /// What the balls of the support alone need, up to rounding.
    pub(crate) lower_bound: f64,
    pub(crate) support: Vec<u32>,
}

pub(crate) fn one_center(
    balls: &Balls,
    start: &[f64],
    mut farthest: impl FnMut(&Vec<f64>) -> u32,
) -> OneCenter {
    let ball = |object: u32| balls.ball(object as usize);
    let mut center = start.to_vec();
    let first = farthest(&center);
    let mut radius = ball(first).signed_distance(start).max(0.0);
    let hull = Hull::of(ball(first));
    let mut support = Support { objects: vec![first], weights: vec![1.0], hull, bound: 0.0 };
    for _ in 0..ROUNDS[0] + ROUNDS[1] * start.len() {
        let mean = support.settle();
        let worst = farthest(&mean);
        let distance = ball(worst).signed_distance(&mean).max(0.0);
        if distance < radius {
            (center, radius) = (mean, distance);
        }
        let size = distance + ball(worst).radius;
        if radius <= support.bound + PRECISION * size
            || support.objects.contains(&worst)
            || !support.admit(worst, ball(worst), DEPENDENT * size)
        {
            break;
        }
    }
    OneCenter { center, radius, lower_bound: support.bound(), support: support.objects }
}

struct Support<'a> {
    objects: Vec<u32>,
    weights: Vec<f64>,
    hull: Hull<'a>,
    bound: f64,
}

impl<'a> Support<'a> {
    /// Finds the best weights on these balls, drops those that get none, and returns their mean.
    fn settle(&mut self) -> Vec<f64> {
        let mut position: Vec<f64> = Vec::new();
        for _ in 0..ROUNDS[0] + self.objects.len() {
            position.clear();
            self.hull.radical_center(self.bound, &mut position);
            let mut wanted = position.clone();
            self.hull.weigh(&mut wanted);
            let change: Vec<f64> =
                wanted.iter().zip(&self.weights).map(|(to, from)| to - from).collect();
            if self.shift(&change, 1.0) < 1.0 {
                position.clear();
                continue;
            }
            let before = self.bound;
            self.bound = self.bound().max(before);
            if self.bound <= before * (1.0 + PRECISION / 10.0) {
                break;
            }
        }
        self.hull.point(&position, vec![0.0; self.hull.balls[0].center.len()])
    }

    /// Changes the weights by up to `most` times `change`, or until one is zero and its ball leaves.
    /// Returns how far that was.
    fn shift(&mut self, change: &[f64], most: f64) -> f64 {
        let limits = (0..change.len())
            .filter(|&at| change[at] < 0.0)
            .map(|at| (self.weights[at] / -change[at], at));
        let leaving = limits.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|it| it.0 < most);
        let step = leaving.map_or(most, |it| it.0);
        self.weights
            .iter_mut()
            .zip(change)
            .for_each(|(weight, by)| *weight = (*weight + step * by).max(0.0));
        if let Some((_, at)) = leaving {
            let mut balls = self.hull.balls.clone();
            (_, _, _) = (balls.remove(at), self.objects.remove(at), self.weights.remove(at));
            self.hull = Hull::of(balls[0]);
            // Without one of them, the others are only farther from dependent.
            balls[1..].iter().for_each(|&ball| _ = self.hull.push(ball, -1.0));
        }
        step
    }

    /// Takes in a ball. One whose center lies in the hull takes the place of another, with the mean
    /// unmoved. Says whether that worked.
    fn admit(&mut self, object: u32, ball: Ball<'a>, least: f64) -> bool {
        let mut weight = 0.0;
        if !self.hull.push(ball, least) {
            if self.objects.len() == 1 {
                (self.objects, self.hull) = (vec![object], Hull::of(ball));
                return true;
            }
            let (origin, mut change) = (self.hull.balls[0].center, Vec::new());
            let mut offset: Vec<f64> =
                ball.center.iter().zip(origin).map(|(at, origin)| at - origin).collect();
            self.hull.split(&mut offset, &mut change);
            self.hull.weigh(&mut change);
            change.iter_mut().for_each(|it| *it = -*it);
            weight = self.shift(&change, f64::MAX);
            if !self.hull.push(ball, 0.0) {
                return false;
            }
        }
        self.objects.push(object);
        self.weights.push(weight);
        true
    }

    /// The lower bound from these weights, summed again from the balls themselves.
    fn bound(&self) -> f64 {
        let (balls, total) = (&self.hull.balls, self.weights.iter().sum::<f64>());
        let mean = |of: &dyn Fn(&Ball<'_>) -> f64| {
            balls.iter().zip(&self.weights).map(|(ball, weight)| of(ball) * weight).sum::<f64>()
                / total
        };
        let variance = |of: &dyn Fn(&Ball<'_>) -> f64| {
            let middle = mean(&|ball| of(ball) - of(&balls[0]));
            mean(&|ball| (of(ball) - of(&balls[0]) - middle).powi(2))
        };
        let spread: f64 =
            (0..balls[0].center.len()).map(|axis| variance(&|ball| ball.center[axis])).sum();
        // The rounding of the difference must not raise the bound.
        let excess = spread * (1.0 - 8.0 * f64::EPSILON) - variance(&|ball| ball.radius);
        (excess.max(0.0).sqrt() - mean(&|ball| ball.radius)).max(0.0)
    }
}
