//! A k-d tree of balls in any dimension.

use cwn_geom::{Ball, Balls};
use rayon::prelude::*;

const LEAF_SIZE: usize = 12;
const PARALLEL_SIZE: usize = 10_000;

/// The balls are kept in the order of the tree. A ball's place in that order is its *slot*.
#[derive(Debug)]
pub(crate) struct BallTree {
    pub(crate) balls: Balls,
    /// For each slot, the ball's index in the original list.
    pub(crate) indices: Vec<u32>,
    /// For each node of a heap, the low and high end along each axis of the box around its balls.
    boxes: Vec<[f64; 2]>,
}

/// A node, and the slots below it.
#[derive(Clone, Copy)]
struct Span {
    node: usize,
    start: usize,
    end: usize,
}

impl Span {
    fn halves(self) -> Option<[Self; 2]> {
        let Self { node, start, end } = self;
        let middle = start.midpoint(end);
        (end - start > LEAF_SIZE).then_some([
            Self { node: 2 * node, start, end: middle },
            Self { node: 2 * node + 1, start: middle, end },
        ])
    }
}

impl BallTree {
    pub(crate) fn new(balls: &Balls) -> Self {
        let mut order: Vec<(f64, u32)> =
            (0..balls.len() as u32).map(|index| (0.0, index)).collect();
        arrange(balls, &mut order);
        let indices: Vec<u32> = order.into_iter().map(|(_, index)| index).collect();
        let nodes = 2 * balls.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let mut tree = Self {
            balls: balls.select(indices.iter().map(|&index| index as usize)),
            indices,
            boxes: vec![[f64::INFINITY, f64::NEG_INFINITY]; nodes * balls.dimension()],
        };
        tree.enclose(tree.root());
        tree
    }

    /// A tree of points, given one after the other.
    pub(crate) fn of_points(dimension: usize, coordinates: &[f64]) -> Self {
        let mut points = Balls::new(dimension);
        for point in coordinates.chunks(dimension) {
            points.push(point, 0.0).expect("centers lie among the balls");
        }
        Self::new(&points)
    }

    fn root(&self) -> Span {
        Span { node: 1, start: 0, end: self.balls.len() }
    }

    fn enclose(&mut self, span: Span) {
        let dimension = self.balls.dimension();
        span.halves().into_iter().flatten().for_each(|half| self.enclose(half));
        for axis in 0..dimension {
            let of_ball = |Ball { center, radius }| [center[axis] - radius, center[axis] + radius];
            let join = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
            let own = span.node * dimension + axis;
            self.boxes[own] = match span.halves() {
                Some([a, b]) => join(
                    self.boxes[a.node * dimension + axis],
                    self.boxes[b.node * dimension + axis],
                ),
                None => {
                    let ends = (span.start..span.end).map(|slot| of_ball(self.balls.ball(slot)));
                    let [low, high] = ends.fold(self.boxes[own], join);
                    [low.next_down(), high.next_up()]
                }
            };
        }
    }

    #[inline]
    fn box_distance_sq(&self, span: Span, point: &[f64]) -> f64 {
        let ends = &self.boxes[span.node * point.len()..][..point.len()];
        ends.iter()
            .zip(point)
            .map(|([low, high], at)| (low - at).max(at - high).max(0.0).powi(2))
            .sum()
    }

    /// The diagonal of the box around all balls.
    pub(crate) fn extent(&self) -> f64 {
        let dimension = self.balls.dimension();
        self.boxes[dimension..][..dimension]
            .iter()
            .map(|[low, high]| (high - low).powi(2))
            .sum::<f64>()
            .sqrt()
    }

    /// Calls `visit` with the slot and signed distance of each ball within `reach` of `point`.
    pub(crate) fn within(&self, point: &[f64], reach: f64, visit: &mut impl FnMut(usize, f64)) {
        self.search(self.root(), point, reach, 0, visit);
    }

    fn search(
        &self,
        span: Span,
        point: &[f64],
        reach: f64,
        first: usize,
        visit: &mut impl FnMut(usize, f64),
    ) {
        if span.end <= first || self.box_distance_sq(span, point) > reach * reach * (1.0 + 1e-14) {
            return;
        }
        let Some([left, right]) = span.halves() else {
            for slot in span.start.max(first)..span.end {
                let distance = self.balls.ball(slot).signed_distance(point);
                if distance <= reach {
                    visit(slot, distance);
                }
            }
            return;
        };
        self.search(left, point, reach, first, visit);
        self.search(right, point, reach, first, visit);
    }

    /// Calls `visit` with the slot and signed gap of each later ball within `gap` of that at `slot`.
    pub(crate) fn later_neighbours(
        &self,
        slot: usize,
        gap: f64,
        mut visit: impl FnMut(usize, f64),
    ) {
        let Ball { center, radius } = self.balls.ball(slot);
        let mut visit = |other: usize, distance: f64| visit(other, distance - radius);
        self.search(self.root(), center, radius + gap, slot + 1, &mut visit);
    }

    /// For each of the `balls`, the index of the nearest of these points and its distance, which is
    /// infinite if there are none.
    pub(crate) fn nearest_to_each(&self, balls: &Balls) -> Vec<(usize, f64)> {
        let nearest = |index: usize| {
            let (ball, mut best) = (balls.ball(index), (0, f64::INFINITY));
            self.approach(self.root(), ball.center, &mut best);
            (self.indices.get(best.0).map_or(0, |&at| at as usize), (best.1 - ball.radius).max(0.0))
        };
        (0..balls.len()).into_par_iter().with_min_len(512).map(nearest).collect()
    }

    fn approach(&self, span: Span, point: &[f64], best: &mut (usize, f64)) {
        let Some(halves) = span.halves() else {
            for slot in span.start..span.end {
                let distance = self.balls.ball(slot).signed_distance(point);
                if distance < best.1 {
                    *best = (slot, distance);
                }
            }
            return;
        };
        let [a, b] = halves.map(|half| (self.box_distance_sq(half, point), half));
        for (distance_sq, half) in if a.0 <= b.0 { [a, b] } else { [b, a] } {
            if distance_sq < best.1 * best.1 {
                self.approach(half, point, best);
            }
        }
    }
}

/// Orders the indices as a k-d tree. The numbers beside them are scratch space.
fn arrange(balls: &Balls, order: &mut [(f64, u32)]) {
    if order.len() <= LEAF_SIZE {
        return;
    }
    let coordinate = |index: u32, axis: usize| balls.ball(index as usize).center[axis];
    let spread = |axis: usize| {
        let sample =
            order.iter().step_by(order.len().div_ceil(32)).map(|it| coordinate(it.1, axis));
        sample.clone().fold(f64::MIN, f64::max) - sample.fold(f64::MAX, f64::min)
    };
    let widest =
        (0..balls.dimension()).map(|axis| (spread(axis), axis)).max_by(|a, b| a.0.total_cmp(&b.0));
    let axis = widest.map_or(0, |(_, axis)| axis);
    order.iter_mut().for_each(|(key, index)| *key = coordinate(*index, axis));
    let middle = order.len() / 2;
    order.select_nth_unstable_by(middle, |a, b| a.0.total_cmp(&b.0));
    let (left, right) = order.split_at_mut(middle);
    if middle > PARALLEL_SIZE {
        rayon::join(|| arrange(balls, left), || arrange(balls, right));
    } else {
        arrange(balls, left);
        arrange(balls, right);
    }
}
