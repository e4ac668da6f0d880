//! A packed R-tree of points.

use cwn_geom::{Point, Rect};
use static_aabb2d_index::{Control, StaticAABB2DIndex, StaticAABB2DIndexBuilder};

pub(crate) struct PointIndex(StaticAABB2DIndex<f64>);

impl PointIndex {
    pub(crate) fn new(points: &[Point]) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(points.len());
        for point in points {
            builder.add(point.x, point.y, point.x, point.y);
        }
        Self(builder.build().expect("as many points were added as announced"))
    }

    /// The position of the nearest point. There must be one.
    pub(crate) fn nearest(&self, to: Point) -> usize {
        match self.0.visit_neighbors(to.x, to.y, &mut |at: usize, _: f64| Control::Break(at)) {
            Control::Break(at) => at,
            Control::Continue => 0,
        }
    }

    pub(crate) fn within(&self, Rect { min, max }: Rect) -> Vec<u32> {
        let mut found: Vec<u32> = Vec::new();
        self.0.visit_query(min.x, min.y, max.x, max.y, &mut |at: usize| found.push(at as u32));
        found
    }
}
