//! Approaches the 1-center of balls in any dimension, by a core set and pairwise Frank–Wolfe steps.

use cwn_geom::Ball;

/// Grows a core of `farthest` balls and centers on it. Returns a center that is no worse than `start`,
/// and its measured radius.
pub(super) fn one_center<'a>(
    start: &[f64],
    mut farthest: impl FnMut(&Vec<f64>) -> Ball<'a>,
) -> (Vec<f64>, f64) {
    let (mut center, mut trial) = (start.to_vec(), start.to_vec());
    let (mut core, mut weights): (Vec<Ball<'a>>, Vec<f64>) = (vec![farthest(&trial)], vec![1.0]);
    let mut radius = core[0].signed_distance(start);
    for _ in 0..60 + 4 * start.len() {
        // A ball's point nearest to the trial center stands in for it, which can only overstate.
        let feet: Vec<Vec<f64>> = core.iter().map(|&ball| foot(ball, &trial)).collect();
        let next = enclose(&feet, &mut weights);
        let (worst, step) =
            (farthest(&next), Ball { center: &trial, radius: 0.0 }.signed_distance(&next));
        trial = next;
        if worst.signed_distance(&trial) < radius {
            center.clone_from(&trial);
            radius = worst.signed_distance(&trial);
        }
        if !core.contains(&worst) {
            core.push(worst);
            weights.push(0.0);
        } else if step <= 1e-11 * radius || radius <= 0.0 {
            break;
        }
    }
    (center, radius.max(0.0))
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
