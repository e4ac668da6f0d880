use crate::Point;

/// A closed box with sides parallel to the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    /// The corner with the smallest coordinates.
    pub min: Point,
    /// The corner with the largest coordinates.
    pub max: Point,
}

impl Rect {
    /// The box that holds nothing. It is infinitely far from every point.
    pub const EMPTY: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    /// The smallest box that holds `points`.
    #[inline]
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |rect, min| rect.union(Self { min, max: min }))
    }

    /// The smallest box that holds both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// This box with each side moved out by `margin`.
    #[inline]
    pub fn grown(self, margin: f64) -> Self {
        let step = Point::new(margin, margin);
        Self { min: self.min - step, max: self.max + step }
    }

    /// Whether the boxes share a point.
    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    /// The middle of the box.
    #[inline]
    pub fn middle(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    /// The width and the height.
    #[inline]
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// The largest absolute value of a coordinate in the box, which sets the size of rounding.
    pub fn magnitude(self) -> f64 {
        (-self.min.x).max(-self.min.y).max(self.max.x).max(self.max.y).max(0.0)
    }

    /// The square of the distance from `point` to the nearest point of the box.
    #[inline]
    pub fn distance_sq(self, point: Point) -> f64 {
        let x = (self.min.x - point.x).max(point.x - self.max.x).max(0.0);
        let y = (self.min.y - point.y).max(point.y - self.max.y).max(0.0);
        x * x + y * y
    }
}

impl Default for Rect {
    fn default() -> Self {
        Self::EMPTY
    }
}
