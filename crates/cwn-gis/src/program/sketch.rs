//! An answer as plain lists of vertices in the input's own coordinates, for another program to draw.

use cwn_geom::{ChainKind, Objects, Point, Shape};

use crate::dataset::Geometry;
use crate::message::Error;
use crate::output::{centers, palette};
use crate::projection::flat_circle;
use crate::report::Report;
use crate::rings::signed_area;

/// Intervals are stacked in so many lanes.
const LANES: usize = 30;
/// Among more objects, a disk is a dot.
const MOST_DISKS: usize = 20_000;

/// A dot, a line or a ring. Shells run counter-clockwise, and holes the other way.
#[derive(Debug)]
pub struct Stroke {
    /// One past its last vertex.
    pub end: usize,
    /// A hole follows its shell.
    pub kind: ChainKind,
    /// The center that it belongs to, unless it is left out.
    pub center: Option<usize>,
}

/// Some strokes with their vertices.
#[derive(Debug, Default)]
pub struct Strokes {
    /// Those of one stroke after those of another.
    pub vertices: Vec<Point>,
    /// In order.
    pub strokes: Vec<Stroke>,
}

/// Balls are seen along all but their first two axes. Lines and polygons are not grown by their radii.
#[derive(Debug)]
pub struct Sketch {
    /// The objects.
    pub objects: Strokes,
    /// Each center's circle, or the streets that it serves.
    pub reaches: Strokes,
    /// The new ones and then the existing ones, each with its colour.
    pub centers: Vec<(Point, &'static str)>,
}

impl Sketch {
    /// The records' properties must have been kept.
    pub fn of(report: &Report) -> Result<Self, Error> {
        let (dataset, mut objects) = (&*report.problem.dataset, Strokes::default());
        let center_of = |object: usize| {
            report.is_reached[object].then(|| report.outcome.services[object].center)
        };
        let flat = |place: &[f64]| Point::new(place[0], place.get(1).copied().unwrap_or(0.0));
        let radii = report.clusters.iter().map(|it| report.asked_radius().unwrap_or(it.radius));
        let own = report.places().zip(radii).map(|(place, radius)| (place.point(), radius));
        let has_disks = dataset.len() <= MOST_DISKS;
        let reaches: Vec<Shape> = match &dataset.geometry {
            Geometry::Costs(_) => {
                return Err(dataset.error("a table of costs has no places to draw"));
            }
            Geometry::Plane(plane) => {
                for (index, object) in plane.in_file().iter().enumerate() {
                    for chain in object.chains() {
                        match chain.vertices() {
                            &[middle] if chain.radius() > 0.0 && has_disks => objects.add_shape(
                                &plane.mapping.circle(middle, chain.radius()),
                                center_of(index),
                            ),
                            vertices => objects.add(chain.kind(), vertices, center_of(index)),
                        }
                    }
                }
                let has_streets = report.problem.space.streets().is_some();
                (if has_streets { centers::service_areas } else { centers::circles })(report, plane)
            }
            Geometry::Line(intervals) => {
                for (index, ends) in intervals.iter().enumerate() {
                    let ends = ends.map(|x| Point::new(x, (1 + index % LANES) as f64));
                    objects.add_shape(&Shape::polyline(ends), center_of(index));
                }
                let span = |(at, radius): (Point, f64)| {
                    Shape::segment((at.x - radius, 0.0), (at.x + radius, 0.0))
                };
                own.map(span).collect()
            }
            Geometry::Balls(balls) => {
                for (index, ball) in balls.iter().enumerate() {
                    let disk = circle(flat(ball.center), if has_disks { ball.radius } else { 0.0 });
                    objects.add_shape(&disk, center_of(index));
                }
                own.map(|(at, radius)| circle(at, radius)).collect()
            }
        };
        let points: Vec<Point> = report.points();
        let colours = palette::assign(&points).into_iter().map(|it| palette::COLOURS[it]);
        let centers = points.into_iter().zip(colours).collect();
        let mut sketch = Self { objects, reaches: Strokes::default(), centers };
        (0..).zip(&reaches).for_each(|(center, it)| sketch.reaches.add_shape(it, Some(center)));
        Ok(sketch)
    }
}

fn circle(middle: Point, radius: f64) -> Shape {
    if radius > 0.0 { flat_circle(middle, radius) } else { Shape::point(middle) }
}

impl Strokes {
    fn add_shape(&mut self, shape: &Shape, center: Option<usize>) {
        let stored = Objects::from_shapes([shape]).unwrap_or_default();
        let chains = stored.iter().flat_map(|it| it.chains());
        chains.for_each(|it| self.add(it.kind(), it.vertices(), center));
    }

    fn add(&mut self, kind: ChainKind, vertices: &[Point], center: Option<usize>) {
        let (start, is_ring) = (self.vertices.len(), kind != ChainKind::Path);
        self.vertices.extend(vertices);
        if is_ring && (signed_area(vertices) > 0.0) != (kind == ChainKind::Shell) {
            self.vertices[start..].reverse();
        }
        self.strokes.push(Stroke { end: self.vertices.len(), kind, center });
    }
}
