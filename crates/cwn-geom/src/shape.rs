use crate::{ChainKind, Point};

/// The largest coordinate or radius accepted. Products of four such numbers cannot overflow.
pub const MAX_MAGNITUDE: f64 = 1e50;

/// Why a [`Shape`] cannot be stored.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// The shape has no vertex.
    #[error("the shape has no vertex")]
    Empty,
    /// A coordinate is not a number or exceeds [`MAX_MAGNITUDE`].
    #[error("the coordinate {0:?} is not a number between -1e50 and 1e50")]
    Coordinate(f64),
    /// A radius is negative, is not a number or exceeds [`MAX_MAGNITUDE`].
    #[error("the radius {0:?} is not a number between 0 and 1e50")]
    Radius(f64),
    /// A hole does not follow a polygon.
    #[error("a hole has no polygon around it")]
    StrayHole,
    /// The store would hold more than 2³¹ vertices.
    #[error("there are more than 2^31 vertices")]
    TooManyVertices,
    /// The tolerance of a curved shape is not positive, or is too fine for its size.
    #[error("the tolerance {0:?} is not a positive number that the shape's size allows")]
    Tolerance(f64),
    /// A support function is not that of a bounded convex shape.
    #[error("the support function is not that of a bounded convex shape")]
    NotConvex,
    /// A center has no coordinates, or not as many as its list's dimension.
    #[error("a center with {0} coordinates does not fit this list")]
    Dimension(usize),
}

/// The description of one object: any union of points, polylines and polygons, each of which may
/// be grown by a radius.
///
/// Rings may wind either way, be left open and cross themselves. A polygon holds the edges of its
/// rings and every point that an odd number of them enclose. Numbers are checked when the shape
/// enters [`Objects`](crate::Objects).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shape {
    vertices: Vec<Point>,
    spans: Vec<Span>,
    /// A negative growth, remembered because a sum of radii could hide it.
    bad_radius: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    end: usize,
    pub(crate) kind: ChainKind,
    pub(crate) radius: f64,
    pub(crate) tolerance: f64,
}

impl Shape {
    /// The shape with no parts, to add parts to.
    pub fn new() -> Self {
        Self::default()
    }

    /// One point.
    pub fn point(point: impl Into<Point>) -> Self {
        Self::polyline([point])
    }

    /// A filled disk.
    pub fn disk(center: impl Into<Point>, radius: impl Into<f64>) -> Self {
        Self::point(center).grown(radius)
    }

    /// A line segment.
    pub fn segment(start: impl Into<Point>, end: impl Into<Point>) -> Self {
        Self::polyline([start.into(), end.into()])
    }

    /// The line through `vertices` in order.
    pub fn polyline(vertices: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::new().with_chain(ChainKind::Path, vertices)
    }

    /// The filled polygon with this outer ring.
    pub fn polygon(ring: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::new().with_chain(ChainKind::Shell, ring)
    }

    /// Cuts a hole in the latest polygon.
    #[must_use]
    pub fn with_hole(self, ring: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        self.with_chain(ChainKind::Hole, ring)
    }

    /// One object made of both shapes. Reaching either part reaches the object.
    #[must_use]
    pub fn union(mut self, other: Self) -> Self {
        let offset = self.vertices.len();
        self.vertices.extend(other.vertices);
        self.spans.extend(other.spans.iter().map(|&span| Span { end: span.end + offset, ..span }));
        self.bad_radius = self.bad_radius.or(other.bad_radius);
        self
    }

    /// All points within `radius` of this shape: its Minkowski sum with a disk.
    #[must_use]
    pub fn grown(mut self, radius: impl Into<f64>) -> Self {
        let radius: f64 = radius.into();
        if radius < 0.0 {
            self.bad_radius = Some(radius);
        }
        self.spans.iter_mut().for_each(|span| span.radius += radius);
        self
    }

    /// Adds a path or a ring. One with no vertices adds nothing.
    #[must_use]
    pub fn with_chain(
        mut self,
        kind: ChainKind,
        vertices: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Self {
        let start = self.vertices.len();
        self.vertices.extend(vertices.into_iter().map(Into::into));
        if self.vertices.len() > start {
            let polygon: Option<&Span> = self.spans.last().filter(|_| kind == ChainKind::Hole);
            let radius = polygon.map_or(0.0, |span| span.radius);
            self.spans.push(Span { end: self.vertices.len(), kind, radius, tolerance: 0.0 });
        }
        self
    }

    /// The empty shape, with this one's memory kept for the next.
    #[must_use]
    pub fn cleared(mut self) -> Self {
        self.vertices.clear();
        self.spans.clear();
        self.bad_radius = None;
        self
    }

    /// Whether the shape has no vertex.
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub(crate) fn within(mut self, tolerance: f64) -> Self {
        self.spans.iter_mut().for_each(|span| span.tolerance = tolerance);
        self
    }

    pub(crate) fn tolerance(&self) -> f64 {
        self.spans.iter().map(|span| span.tolerance).fold(0.0, f64::max)
    }

    pub(crate) fn chains(&self) -> impl Iterator<Item = (Span, &[Point])> {
        let starts = std::iter::once(0).chain(self.spans.iter().map(|span| span.end));
        starts.zip(&self.spans).map(|(start, &span)| (span, &self.vertices[start..span.end]))
    }

    /// Checks the numbers and the order of rings, and returns the number of vertices.
    pub(crate) fn check(&self) -> Result<usize, ShapeError> {
        if self.is_empty() {
            return Err(ShapeError::Empty);
        }
        let mut coordinates = self.vertices.iter().flat_map(|vertex| [vertex.x, vertex.y]);
        if let Some(bad) = coordinates.find(|value| !(0.0..=MAX_MAGNITUDE).contains(&value.abs())) {
            return Err(ShapeError::Coordinate(bad));
        }
        let mut radii =
            self.bad_radius.into_iter().chain(self.spans.iter().map(|span| span.radius));
        if let Some(bad) = radii.find(|radius| !(0.0..=MAX_MAGNITUDE).contains(radius)) {
            return Err(ShapeError::Radius(bad));
        }
        let mut previous = ChainKind::Path;
        for span in &self.spans {
            if (previous, span.kind) == (ChainKind::Path, ChainKind::Hole) {
                return Err(ShapeError::StrayHole);
            }
            previous = span.kind;
        }
        Ok(self.vertices.len())
    }
}

/// The first shape of a list that cannot be stored.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("shape {index}: {fault}")]
#[non_exhaustive]
pub struct InvalidShape {
    /// Its position, from 0.
    pub index: usize,
    /// What is wrong with it.
    pub fault: ShapeError,
}
