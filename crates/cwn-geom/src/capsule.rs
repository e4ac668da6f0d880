use crate::{Point, Segment};

/// All points within `radius` of a segment: a point, a disk, a segment or a rounded segment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Capsule {
    /// The segment at the core.
    pub spine: Segment,
    /// How far the capsule extends from its spine.
    pub radius: f64,
}

impl Capsule {
    /// The capsule whose spine is one point.
    #[inline]
    pub const fn disk(center: Point, radius: f64) -> Self {
        Self { spine: Segment::new(center, center), radius }
    }

    /// The point of the capsule that is nearest to `point`.
    #[inline]
    pub fn nearest_point(self, point: Point) -> Point {
        let foot = self.spine.nearest_point(point);
        let apart = foot.distance(point);
        if apart <= self.radius { point } else { foot.lerp(point, self.radius / apart) }
    }

    /// The distance from `point` to the boundary, negative inside.
    #[inline]
    pub fn signed_distance(self, point: Point) -> f64 {
        self.spine.distance_sq(point).sqrt() - self.radius
    }
}
