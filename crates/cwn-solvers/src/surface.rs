//! A metric in which centers can move by small steps: the plane, or the ellipsoid.

use cwn_geom::Point;

use crate::kd_tree::{Embedded, KdTree};
use crate::metric::Arrange;

/// Each place has two axes of its own, along which directions and steps are given.
pub(crate) trait Surface:
    Embedded<Center: Copy + PartialEq> + Arrange<Scan = KdTree, Index = KdTree>
{
    /// About that of the sphere, or infinite.
    const RADIUS: f64;

    fn length(from: Self::Center, to: Self::Center) -> f64;

    /// Of length 1, or 0 toward the place itself.
    fn direction(from: Self::Center, to: Self::Center) -> Point;

    fn moved(from: Self::Center, step: Point) -> Self::Center;

    /// On the edge from one place to another.
    fn between(from: Self::Center, to: Self::Center, fraction: f64) -> Self::Center;

    fn nearest_point(&self, object: u32, to: Self::Center) -> Self::Center;

    /// The same metric with these points as its objects. There must be one.
    fn of_points(&self, points: &[Self::Center]) -> Self;
}
