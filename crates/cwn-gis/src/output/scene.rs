//! An answer laid out in the plane, for the picture and for the web page.

use std::borrow::Cow;

use cwn_geom::{Balls, Objects, Point, Rect, Shape, ShapeError};

use super::palette;
use crate::dataset::Geometry;
use crate::report::Report;
use crate::siting::Siting;

/// Overlapping intervals are stacked in at most this many lanes.
const LANES: usize = 30;
/// No more objects than this are marked as fixing the radius.
const MOST_FARTHEST: usize = 400;

pub(super) struct Scene<'a> {
    pub(super) report: &'a Report,
    pub(super) objects: Cow<'a, Objects>,
    /// The new ones, then the existing ones.
    pub(super) centers: Vec<Point>,
    /// For each center, an index into the palette.
    pub(super) colours: Vec<usize>,
    /// Of the circles.
    pub(super) radius: f64,
    /// What is proven, in words.
    pub(super) verdict: String,
}

impl<'a> Scene<'a> {
    pub(super) fn new(report: &'a Report) -> Result<Self, ShapeError> {
        let (places, mut verdict) = (report.places(), crate::verdict::proof(report));
        let (objects, centers): (Cow<'a, Objects>, Vec<Point>) = match &report
            .problem
            .dataset
            .geometry
        {
            Geometry::Plane(plane) => (
                Cow::Borrowed(&plane.objects),
                places.map(|it| plane.space.locate(Point::new(it[0], it[1])).in_plane).collect(),
            ),
            Geometry::Line(intervals) => (
                Cow::Owned(in_lanes(intervals)?),
                places.map(|it| Point::new(it[0], 0.0)).collect(),
            ),
            Geometry::Balls(balls) => {
                verdict += " The first two coordinates are shown.";
                (Cow::Owned(shadows(balls)?), places.map(|it| Point::new(it[0], it[1])).collect())
            }
        };
        // A radius far beyond need would shrink the objects to a speck.
        let asked =
            report.answer.max_radius.filter(|&radius| radius <= objects.bounds().size().length());
        let radius = asked.unwrap_or(report.answer.radius);
        Ok(Self { report, objects, colours: palette::assign(&centers), centers, radius, verdict })
    }

    pub(super) fn is_line(&self) -> bool {
        matches!(self.report.problem.dataset.geometry, Geometry::Line(_))
    }

    /// Around the objects and the circles.
    pub(super) fn bounds(&self) -> Rect {
        let reach = Point::new(self.radius, if self.is_line() { 0.0 } else { self.radius });
        let corners = self.centers.iter().flat_map(|&center| [center - reach, center + reach]);
        self.objects.bounds().union(Rect::around(corners))
    }

    pub(super) fn siting(&self) -> &'a Siting {
        &self.report.problem.siting
    }

    /// The outline of a center's circle, if the map bends it visibly.
    pub(super) fn bent_circle(&self, center: Point) -> Option<impl Iterator<Item = Point>> {
        let ground = self.report.problem.dataset.ground().filter(|it| it.stretch() > 1.001)?;
        Some(ground.circle(center, self.radius))
    }

    /// The objects at the radius. In a cover, the radius is given and nothing fixes it.
    pub(super) fn farthest(&self) -> impl Iterator<Item = usize> {
        let Report { answer, services, .. } = self.report;
        let is_fixed = answer.max_radius.is_none() && answer.radius > 0.0;
        let is_farthest =
            move |&object: &usize| services[object].distance >= answer.radius * (1.0 - 1e-5);
        (0..services.len()).filter(move |_| is_fixed).filter(is_farthest).take(MOST_FARTHEST)
    }

    /// The object's center, and its point nearest to that.
    pub(super) fn spoke(&self, index: usize) -> [Point; 2] {
        let center = self.centers[self.report.services[index].center];
        let piece = self.objects.object(index).nearest_piece(center);
        [center, piece.nearest_point(center)]
    }
}

/// Each interval as a segment above the axis, in the lowest lane that is free.
fn in_lanes(intervals: &[[f64; 2]]) -> Result<Objects, ShapeError> {
    let mut order: Vec<usize> = (0..intervals.len()).collect();
    order.sort_by(|&a, &b| intervals[a][0].total_cmp(&intervals[b][0]));
    let span = Rect::around(intervals.iter().flatten().map(|&end| Point::new(end, 0.0))).size().x;
    let (mut taken_until, mut lanes) = ([f64::NEG_INFINITY; LANES], vec![0; intervals.len()]);
    for index in order {
        let [start, end] = intervals[index];
        lanes[index] = taken_until.iter().position(|&until| until < start).unwrap_or(index % LANES);
        taken_until[lanes[index]] = taken_until[lanes[index]].max(end + span / 300.0);
    }
    Objects::from_shapes(intervals.iter().zip(lanes).map(|(&[start, end], lane)| {
        let height = (lane + 3) as f64 * span / 140.0;
        Shape::segment((start, height), (end, height))
    }))
}

fn shadows(balls: &Balls) -> Result<Objects, ShapeError> {
    Objects::from_shapes(
        balls.iter().map(|it| Shape::disk((it.center[0], it.center[1]), it.radius)),
    )
}
