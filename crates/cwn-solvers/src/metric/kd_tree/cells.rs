//! A space that can be cut into ever smaller cells.

use super::embedded::Embedded;
use super::tree::KdTree;
use crate::metric::Arrange;

/// A box has two corners to the power of its dimension.
const MOST_DIMENSIONS: usize = 6;

pub(crate) trait Divisible: Embedded + Arrange<Scan = KdTree> {
    type Cell: Cell<Self>;

    /// The point of an object that is nearest to a place, as seen from there: straight through space, at its
    /// distance, in the direction in which the way to it sets out.
    fn sighted(&self, object: u32, from: &Self::Center) -> Self::Center;
}

/// Bounds rest on this. Each place of a cell is within its radius of its middle, and of some corner. And it has
/// weights for the corners, such that their mean squared distance to any point is at most its own plus the squared
/// radius.
pub(crate) trait Cell<M: Embedded>: Sized + Send + Sync {
    /// Some that hold all places within `margin` of the box around the tree's objects. `None` if there are too many
    /// dimensions.
    fn around(tree: &KdTree, margin: f64) -> Option<Vec<Self>>;

    fn parts(&self) -> impl Iterator<Item = Self>;

    fn corners(&self) -> impl Iterator<Item = M::Center>;

    fn middle(&self) -> M::Center;

    fn radius(&self) -> f64;
}

/// The least and the greatest coordinate along each axis. Its corners have the weights of multilinear interpolation.
#[derive(Clone)]
pub(crate) struct Cuboid(Vec<[f64; 2]>);

impl<M: Embedded> Cell<M> for Cuboid {
    fn around(tree: &KdTree, margin: f64) -> Option<Vec<Self>> {
        let margin: f64 = margin + 4.0 * f64::EPSILON * tree.magnitude;
        let grown = |[low, high]: [f64; 2]| [low - margin, high + margin];
        let ends: Vec<[f64; 2]> = tree.node(0).extents.iter().map(|it| grown(it.bounds)).collect();
        (ends.len() <= MOST_DIMENSIONS).then(|| vec![Self(ends)])
    }

    fn parts(&self) -> impl Iterator<Item = Self> {
        let side = |axis: usize| self.0[axis][1] - self.0[axis][0];
        // Cells of one size differ by rounding, and must all be cut alike to share their corners.
        let longer =
            |best: usize, axis: usize| if side(axis) > 1.01 * side(best) { axis } else { best };
        let axis: usize = (0..self.0.len()).fold(0, longer);
        [1, 0].into_iter().map(move |end: usize| {
            let mut half: Self = self.clone();
            half.0[axis][end] = self.0[axis][0].midpoint(self.0[axis][1]);
            half
        })
    }

    fn corners(&self) -> impl Iterator<Item = M::Center> {
        (0..1_usize << self.0.len()).map(|bits| {
            let ends = self.0.iter().enumerate().map(|(axis, ends)| ends[bits >> axis & 1]);
            M::point(&ends.collect::<Vec<f64>>())
        })
    }

    fn middle(&self) -> M::Center {
        M::point(&self.0.iter().map(|it| it[0].midpoint(it[1])).collect::<Vec<f64>>())
    }

    fn radius(&self) -> f64 {
        self.0.iter().map(|[low, high]| (high - low).powi(2)).sum::<f64>().sqrt() / 2.0
    }
}
