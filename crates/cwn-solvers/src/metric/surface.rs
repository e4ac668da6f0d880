//! A metric in which centers can move by small steps: the plane, or the ellipsoid.

use cwn_geom::{Objects, Point};

use crate::metric::Arrange;
use crate::metric::kd_tree::{Embedded, KdTree};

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

    /// Gives `visit` paths that include all of an object's boundary, each with the radius by which it is grown.
    fn outline(&self, object: u32, visit: impl FnMut(&[Self::Center], f64));

    /// Whether the object has an inside.
    fn has_area(&self, object: u32) -> bool;

    /// The objects, if lengths and areas among them are those of a plane.
    fn flat_objects(&self) -> Option<&Objects>;

    /// The same metric with these points as its objects. There must be one.
    fn of_points(&self, points: &[Self::Center]) -> Self;
}
