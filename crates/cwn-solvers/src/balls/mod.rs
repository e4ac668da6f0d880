//! Balls in any dimension as a metric. It lists no candidates, so only the engine's heuristics run.

mod one_center;

use cwn_geom::{Balls, Point};

use crate::budget::Budget;
use crate::engine::Context;
use crate::error::check_size;
use crate::kd_tree::{Coordinates, Embedded, Entry, KdTree};
use crate::metric::Metric;
use crate::{Error, Options};

pub(crate) struct Euclidean<'a> {
    balls: &'a Balls,
    magnitude: f64,
}

/// Checks the input, and runs a `search` on the threads asked for.
pub(crate) fn run<T: Send>(
    balls: &Balls,
    options: &Options,
    search: impl FnOnce(Context<'_, Euclidean<'_>>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    let metric = Euclidean { balls, magnitude: balls.magnitude() };
    check_size(balls.len(), metric.magnitude)?;
    options.check_unsited()?;
    Budget::run(options, |budget| search(Context::free(&metric, &tree_of(balls), budget, options)))
}

/// There must be a ball. Disks are sorted as points, which saves a look-up at each comparison.
pub(crate) fn tree_of(balls: &Balls) -> KdTree {
    let all = (0..).zip(balls.iter());
    if balls.dimension() == 2 {
        return KdTree::new(
            all.map(|(at, it)| Entry::ball(at, Point::new(it.center[0], it.center[1]), it.radius))
                .collect(),
        );
    }
    KdTree::new(all.map(|(at, it)| Entry::ball(at, it.center, it.radius)).collect())
}

impl Metric for Euclidean<'_> {
    type Center = Vec<f64>;
    type Scan = KdTree;
    type Index = KdTree;
    type Key = Vec<u64>;

    fn object_count(&self) -> usize {
        self.balls.len()
    }

    fn key(center: &Vec<f64>) -> Vec<u64> {
        center.iter().map(|it| it.to_bits()).collect()
    }

    fn distance(&self, object: u32, center: &Vec<f64>) -> f64 {
        self.balls.ball(object as usize).signed_distance(center).max(0.0)
    }

    fn rounding(&self, radius: f64) -> f64 {
        1e-9 * radius + 64.0 * f64::EPSILON * self.magnitude
    }

    fn magnitude(&self, object: u32) -> f64 {
        let ball = self.balls.ball(object as usize);
        ball.center.iter().fold(ball.radius, |most, it| it.abs().max(most))
    }

    fn nearest_place(&self, object: u32) -> Vec<f64> {
        self.balls.ball(object as usize).center.to_vec()
    }

    fn one_center(
        &self,
        start: &Vec<f64>,
        mut farthest: impl FnMut(&Vec<f64>) -> u32,
    ) -> (Vec<f64>, f64) {
        one_center::one_center(start, |at| self.balls.ball(farthest(at) as usize))
    }
}

impl Embedded for Euclidean<'_> {
    fn envelope(&self, object: u32) -> Entry<impl Coordinates + Copy + Send> {
        let ball = self.balls.ball(object as usize);
        Entry::ball(object, ball.center, ball.radius)
    }

    fn point(coordinates: &impl Coordinates) -> Vec<f64> {
        (0..coordinates.dimension()).map(|axis| coordinates.along(axis)).collect()
    }
}
