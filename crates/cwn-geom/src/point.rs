use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_traits::AsPrimitive;

/// A point of the plane, or the vector from the origin to it.
///
/// Pairs and arrays of any primitive number convert to it: `Point::from((1, 2))`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// The first coordinate.
    pub x: f64,
    /// The second coordinate.
    pub y: f64,
}

impl Point {
    /// The point `(x, y)`.
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The scalar product.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The signed area of the parallelogram: positive when `other` points to the left of `self`.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// This vector after a quarter turn counter-clockwise.
    #[inline]
    pub fn turned_left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The length of this vector.
    #[inline]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The unit vector in this direction, or `None` if the length rounds to zero.
    #[inline]
    pub fn direction(self) -> Option<Self> {
        let length_sq = self.dot(self);
        (length_sq >= f64::MIN_POSITIVE).then(|| self / length_sq.sqrt())
    }

    /// The distance to `other`.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The square of the distance to `other`.
    #[inline]
    pub fn distance_sq(self, other: Self) -> f64 {
        (self - other).dot(self - other)
    }

    /// The point a `fraction` of the way to `other`.
    #[inline]
    pub fn lerp(self, other: Self, fraction: f64) -> Self {
        self + (other - self) * fraction
    }

    /// The exact turn from `self` through `via` to `end`: `Greater` is left, `Equal` is straight.
    pub fn turn(self, via: Self, end: Self) -> Ordering {
        let [a, b, c] = [self, via, end].map(|Self { x, y }| robust::Coord { x, y });
        robust::orient2d(a, b, c).partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }
}

impl<T: AsPrimitive<f64>> From<(T, T)> for Point {
    fn from((x, y): (T, T)) -> Self {
        Self::new(x.as_(), y.as_())
    }
}

impl<T: AsPrimitive<f64>> From<[T; 2]> for Point {
    fn from([x, y]: [T; 2]) -> Self {
        Self::new(x.as_(), y.as_())
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;
    #[inline]
    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}
