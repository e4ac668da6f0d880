//! The affine hull of the centers of some balls, with an orthonormal basis by Gram and Schmidt.
//!
//! A *position* is a list of coordinates in that basis, from the first center.

use cwn_geom::Ball;

pub(super) struct Hull<'a> {
    /// There is one at least, and their centers are affinely independent.
    pub(super) balls: Vec<Ball<'a>>,
    /// One for each later ball, end to end.
    axes: Vec<f64>,
    /// The position of each later center, end to end. Each has one coordinate more than the one before.
    triangle: Vec<f64>,
}

pub(super) fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

impl<'a> Hull<'a> {
    pub(super) fn of(first: Ball<'a>) -> Self {
        Self { balls: vec![first], axes: Vec::new(), triangle: Vec::new() }
    }

    fn dimension(&self) -> usize {
        self.balls[0].center.len()
    }

    fn row(&self, later: usize) -> &[f64] {
        &self.triangle[later * (later + 1) / 2..][..=later]
    }

    /// The least distance of a center from the hull of those before.
    pub(super) fn least_height(&self) -> f64 {
        (0..self.balls.len() - 1).map(|later| self.row(later)[later]).fold(f64::INFINITY, f64::min)
    }

    /// Takes in a ball, unless its center is within `least` of the hull.
    pub(super) fn push(&mut self, ball: Ball<'a>, least: f64) -> bool {
        let (known, row) = (self.axes.len(), self.triangle.len());
        self.axes
            .extend(ball.center.iter().zip(self.balls[0].center).map(|(at, origin)| at - origin));
        self.triangle.resize(row + self.balls.len() - 1, 0.0);
        let (axes, rest) = self.axes.split_at_mut(known);
        // The second pass removes what rounding left of the first.
        (0..2).for_each(|_| split(axes, rest, &mut self.triangle[row..]));
        let height = dot(rest, rest).sqrt();
        rest.iter_mut().for_each(|it| *it /= height);
        self.triangle.push(height);
        self.balls.push(ball);
        if height <= least {
            self.pop();
        }
        height > least
    }

    pub(super) fn pop(&mut self) {
        self.balls.pop();
        let later = self.balls.len() - 1;
        self.axes.truncate(later * self.dimension());
        self.triangle.truncate(later * (later + 1) / 2);
    }

    /// Leaves in `vector` what is across the hull, and puts the coordinates of the rest in `along`.
    pub(super) fn split(&self, vector: &mut [f64], along: &mut Vec<f64>) {
        along.clear();
        along.resize(self.balls.len() - 1, 0.0);
        split(&self.axes, vector, along);
    }

    /// Extends `position`, which is that for some first balls, to the *radical center* of all when
    /// grown by `growth`: the point of the hull with the same power to each.
    pub(super) fn radical_center(&self, growth: f64, position: &mut Vec<f64>) {
        let first = self.balls[0].radius;
        for later in position.len()..self.balls.len() - 1 {
            let (row, own) = (self.row(later), self.balls[later + 1].radius);
            let offset = (dot(row, row) + (first - own) * (first + own + 2.0 * growth)) / 2.0;
            position.push((offset - dot(row, position)) / row[later]);
        }
    }

    /// Turns a position into its barycentric coordinates, a weight for each ball.
    pub(super) fn weigh(&self, position: &mut Vec<f64>) {
        for later in (0..position.len()).rev() {
            let row = self.row(later);
            position[later] /= row[later];
            let (before, own) = position.split_at_mut(later);
            before.iter_mut().zip(row).for_each(|(at, along)| *at -= own[0] * along);
        }
        position.insert(0, 1.0 - position.iter().sum::<f64>());
    }

    /// The point that is `offset` from a position.
    pub(super) fn point(&self, position: &[f64], mut offset: Vec<f64>) -> Vec<f64> {
        for (axis, along) in self.axes.chunks(self.dimension()).zip(position) {
            offset.iter_mut().zip(axis).for_each(|(at, unit)| *at += along * unit);
        }
        offset.iter_mut().zip(self.balls[0].center).for_each(|(at, origin)| *at += origin);
        offset
    }
}

fn split(axes: &[f64], vector: &mut [f64], along: &mut [f64]) {
    for (axis, along) in axes.chunks(vector.len()).zip(along) {
        let length = dot(axis, vector);
        vector.iter_mut().zip(axis).for_each(|(at, unit)| *at -= length * unit);
        *along += length;
    }
}
