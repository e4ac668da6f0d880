//! Centers for balls in any dimension: adding them, moving them and measuring them.

use std::collections::BinaryHeap;

use cwn_geom::{Ball, Balls};
use rayon::prelude::*;

use super::tree::BallTree;
use crate::budget::Budget;

const MAX_ROUNDS: usize = 100;

/// The coordinates of some centers, one after the other, and how they serve the balls.
#[derive(Clone, Debug)]
pub(crate) struct Centers {
    pub(crate) coordinates: Vec<f64>,
    /// By slot, the nearest center and its distance.
    nearest: Vec<(usize, f64)>,
}

impl Centers {
    pub(crate) fn new(tree: &BallTree, coordinates: Vec<f64>) -> Self {
        let points = BallTree::of_points(tree.balls.dimension(), &coordinates);
        Self { nearest: points.nearest_to_each(&tree.balls), coordinates }
    }

    pub(crate) fn radius(&self) -> f64 {
        self.nearest.iter().map(|&(_, distance)| distance).fold(0.0, f64::max)
    }

    /// For each ball of the original list, its nearest center.
    pub(crate) fn assignment(&self, tree: &BallTree) -> Vec<usize> {
        let mut assignment: Vec<usize> = vec![0; self.nearest.len()];
        for (&index, &(center, _)) in tree.indices.iter().zip(&self.nearest) {
            assignment[index as usize] = center;
        }
        assignment
    }

    /// Adds the middle of the farthest ball, until there are `k` or no ball is beyond `radius`.
    pub(crate) fn extend(&mut self, tree: &BallTree, k: usize, radius: f64) {
        // Distances are not negative, so they order as their bits do.
        let keys = self.nearest.iter().enumerate().map(|(slot, it)| (it.1.to_bits(), slot));
        let mut farthest: BinaryHeap<(u64, usize)> = keys.collect();
        while let Some((bits, slot)) = farthest.pop() {
            let (count, distance) =
                (self.coordinates.len() / tree.balls.dimension(), self.nearest[slot].1);
            if count >= k || f64::from_bits(bits) <= radius {
                break;
            } else if distance.to_bits() != bits {
                farthest.push((distance.to_bits(), slot));
                continue;
            }
            let center = tree.balls.ball(slot).center;
            self.coordinates.extend(center);
            tree.within(center, distance, &mut |other, distance| {
                if distance < self.nearest[other].1 {
                    self.nearest[other] = (count, distance.max(0.0) + 0.0);
                }
            });
        }
    }

    /// Moves each center toward the 1-center of its cluster, while that lowers the radius.
    pub(crate) fn recenter(mut self, tree: &BallTree, budget: &Budget) -> Self {
        let dimension = tree.balls.dimension();
        let mut idle = 0;
        for _ in 0..MAX_ROUNDS {
            let mut clusters: Vec<Vec<usize>> =
                vec![Vec::new(); self.coordinates.len() / dimension];
            self.nearest
                .iter()
                .enumerate()
                .for_each(|(slot, &(center, _))| clusters[center].push(slot));
            let mut moved = self.coordinates.clone();
            moved.par_chunks_mut(dimension).zip(clusters).for_each(|(center, slots)| {
                if !budget.is_over() {
                    budget.spend(50_000 + 100 * dimension * slots.len());
                    settle(center, &tree.balls.select(slots));
                }
            });
            if moved == self.coordinates || idle >= 3 {
                break;
            }
            let before = self.radius();
            self = Self::new(tree, moved);
            idle = if self.radius() < (1.0 - 1e-9) * before { 0 } else { idle + 1 };
        }
        self
    }
}

/// Grows a core of farthest balls and centers on it. `center` moves only to somewhere better.
fn settle(center: &mut [f64], cluster: &Balls) {
    let farthest = |point: &[f64]| {
        let measured = cluster.iter().map(|ball| (ball, ball.signed_distance(point)));
        measured.max_by(|a, b| a.1.total_cmp(&b.1))
    };
    let Some((first, mut radius)) = farthest(center) else { return };
    let mut core: Vec<Ball<'_>> = vec![first];
    let mut weights: Vec<f64> = vec![1.0];
    let mut trial: Vec<f64> = center.to_vec();
    for _ in 0..60 + 4 * center.len() {
        // A ball's point nearest to the trial center stands in for it, which can only overstate.
        let feet: Vec<Vec<f64>> = core.iter().map(|&ball| foot(ball, &trial)).collect();
        let next = enclose(&feet, &mut weights);
        let Some((worst, distance)) = farthest(&next) else { return };
        let is_new = !core.contains(&worst);
        let step = Ball { center: &trial, radius: 0.0 }.signed_distance(&next);
        trial = next;
        if distance < radius {
            center.copy_from_slice(&trial);
            radius = distance;
        }
        if is_new {
            core.push(worst);
            weights.push(0.0);
        } else if step <= 1e-11 * radius || radius <= 0.0 {
            return;
        }
    }
}

fn foot(ball: Ball<'_>, point: &[f64]) -> Vec<f64> {
    let apart = ball.signed_distance(point) + ball.radius;
    let share = if apart > ball.radius { ball.radius / apart } else { 1.0 };
    ball.center.iter().zip(point).map(|(from, to)| from + share * (to - from)).collect()
}

/// Approaches the center of the smallest ball around `points`, as their mean under `weights`. Each
/// step shifts weight from the nearest point that has any to the farthest.
fn enclose(points: &[Vec<f64>], weights: &mut [f64]) -> Vec<f64> {
    let distance_sq =
        |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>();
    let mean = |axis: usize| {
        let offsets = points
            .iter()
            .zip(&*weights)
            .map(|(point, weight)| (point[axis] - points[0][axis]) * weight);
        points[0][axis] + offsets.sum::<f64>()
    };
    let mut center: Vec<f64> = (0..points[0].len()).map(mean).collect();
    for _ in 0..24 {
        let (mut far, mut near) = ((0, f64::NEG_INFINITY), (0, f64::INFINITY));
        for (at, distance) in points.iter().map(|point| distance_sq(point, &center)).enumerate() {
            far = if distance > far.1 { (at, distance) } else { far };
            near = if distance < near.1 && weights[at] > 0.0 { (at, distance) } else { near };
        }
        if far.1 - near.1 <= 1e-13 * far.1 {
            break;
        }
        let (to, from) = (&points[far.0], &points[near.0]);
        let shift = weights[near.0].min((far.1 - near.1) / (2.0 * distance_sq(to, from)));
        (weights[far.0], weights[near.0]) = (weights[far.0] + shift, weights[near.0] - shift);
        center
            .iter_mut()
            .zip(to.iter().zip(from))
            .for_each(|(at, (to, from))| *at += shift * (to - from));
    }
    center
}
