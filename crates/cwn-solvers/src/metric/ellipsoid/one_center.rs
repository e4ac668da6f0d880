//! A better center for a few objects on the ellipsoid. Both searches end at a local minimum, which past a
//! hemisphere or among concave objects need not be the only one.

use cwn_geom::ellipsoid::Vector;
use cwn_geom::{Objects, Point, Shape};

use super::allowed_area::AllowedArea;
use super::frame::Frame;
use super::surface::Ellipsoid;

/// A step that gains less than this share of the radius is the last.
const PRECISION: f64 = 1e-11;
/// Reaching this cap leaves a larger radius, which is still measured.
const MOST_STEPS: usize = 60;
/// Up to so many metres, a geodesic sets out along its chord, to within 2e-5 radians.
const STRAIGHT: f64 = 1e6;

impl Ellipsoid<'_> {
    /// The distance to the farthest of the `core`, if that is below `limit`.
    fn radius_below(&self, core: &[u32], place: Vector, limit: f64) -> Option<f64> {
        let distances = core.iter().rev().map(|&object| self.object(object).distance(place));
        distances.map(|it| (it < limit).then_some(it)).try_fold(0.0, |most, it| Some(it?.max(most)))
    }

    /// *Majorization and minimization.* Each object is replaced by its nearest disk, laid out on the
    /// azimuthal equidistant map about the center. As the surface is convex, that map shortens no distance
    /// and keeps those from its middle. So the 1-center on the map is no worse on the ground.
    pub(super) fn descend(&self, core: &[u32], mut center: Vector) -> Option<(Vector, f64)> {
        let mut radius = self.radius_below(core, center, f64::INFINITY)?;
        for _ in 0..MOST_STEPS {
            let frame = Frame::at(center);
            let on_map = |&object: &u32| {
                let (middle, size) = self.object(object).nearest_disk(center);
                let direction = match (middle - center).length() {
                    ..STRAIGHT => frame.level(middle).direction().unwrap_or_default(),
                    _ => center.geodesic(middle).0.to_radians().sin_cos().into(),
                };
                Shape::disk(direction * center.geodesic_to(middle), size)
            };
            let disks = Objects::from_shapes(core.iter().map(on_map)).ok()?;
            let step = cwn_voronoi::one_center(disks.iter(), Point::default())?.center;
            let (from, before, azimuth) = (center, radius, step.x.atan2(step.y).to_degrees());
            // The map understates how far it pays to go, most of all between nearly parallel edges.
            for doubling in 0..MOST_STEPS as i32 {
                let next = from.travelled(azimuth, step.length() * 2.0_f64.powi(doubling));
                let Some(lower) = self.radius_below(core, next, radius) else { break };
                (center, radius) = (next, lower);
            }
            if radius >= before * (1.0 - PRECISION) {
                break;
            }
        }
        Some((center, radius))
    }

    /// *Compass search* along the region's boundary: a step in any direction, and back to the region.
    pub(super) fn slide(
        &self,
        region: &AllowedArea,
        core: &[u32],
        mut center: Vector,
    ) -> Option<(Vector, f64)> {
        let mut radius = self.radius_below(core, center, f64::INFINITY)?;
        let (mut stride, mut azimuth) = (radius / 2.0, 0.0);
        for _ in 0..4 * MOST_STEPS {
            let try_toward = |turn: f64| {
                let next = region.nearest(center.travelled(azimuth + turn, stride)).0;
                Some((next, self.radius_below(core, next, radius)?, azimuth + turn))
            };
            match [0.0, 90.0, 270.0, 180.0].into_iter().find_map(try_toward) {
                Some(better) => (center, radius, azimuth) = better,
                None if stride > 1e3 * PRECISION * radius => stride /= 4.0,
                None => break,
            }
        }
        Some((center, radius))
    }
}
