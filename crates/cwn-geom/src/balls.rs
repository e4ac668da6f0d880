use num_traits::AsPrimitive;

use crate::{MAX_MAGNITUDE, ShapeError};

/// A list of balls in any one dimension, in flat storage.
#[derive(Clone, Debug, PartialEq)]
pub struct Balls {
    dimension: usize,
    /// For each ball, its center and then its radius.
    numbers: Vec<f64>,
}

/// A view of one stored ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball<'a> {
    /// One coordinate for each dimension.
    pub center: &'a [f64],
    /// Zero for a point.
    pub radius: f64,
}

impl Balls {
    /// An empty list.
    pub fn new(dimension: usize) -> Self {
        Self { dimension, numbers: Vec::new() }
    }

    /// Appends one ball. After an error the list is as it was.
    pub fn push(
        &mut self,
        center: &[impl AsPrimitive<f64>],
        radius: impl Into<f64>,
    ) -> Result<(), ShapeError> {
        let (radius, center) = (radius.into(), center.iter().map(|value| value.as_()));
        let is_fit = |value: f64| (0.0..=MAX_MAGNITUDE).contains(&value);
        if center.len() != self.dimension || self.dimension == 0 {
            return Err(ShapeError::Dimension(center.len()));
        } else if let Some(bad) = center.clone().find(|value| !is_fit(value.abs())) {
            return Err(ShapeError::Coordinate(bad));
        } else if !is_fit(radius) {
            return Err(ShapeError::Radius(radius));
        } else if self.len() >= 1 << 31 {
            return Err(ShapeError::TooManyVertices);
        }
        self.numbers.extend(center.chain([radius]));
        Ok(())
    }

    /// How many coordinates a center has.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// How many balls there are.
    pub fn len(&self) -> usize {
        self.numbers.len() / (self.dimension + 1)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    /// The ball at `index`.
    ///
    /// # Panics
    /// If `index` is not below [`len`](Self::len).
    #[inline]
    pub fn ball(&self, index: usize) -> Ball<'_> {
        let numbers = &self.numbers[index * (self.dimension + 1)..][..=self.dimension];
        Ball { center: &numbers[..self.dimension], radius: numbers[self.dimension] }
    }

    /// The balls in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Ball<'_>> + Clone {
        (0..self.len()).map(|index| self.ball(index))
    }

    /// A list of the balls at `indices`, in that order.
    ///
    /// # Panics
    /// If an index is out of range.
    #[must_use]
    pub fn select(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let mut chosen = Self::new(self.dimension);
        for Ball { center, radius } in indices.into_iter().map(|index| self.ball(index)) {
            chosen.numbers.extend(center.iter().chain([&radius]));
        }
        chosen
    }

    /// The largest absolute coordinate or radius, which sets the size of rounding.
    pub fn magnitude(&self) -> f64 {
        self.numbers.iter().fold(0.0, |largest, value| value.abs().max(largest))
    }
}

impl Ball<'_> {
    /// The distance from `point` to the surface, negative inside.
    #[inline]
    pub fn signed_distance(self, point: &[f64]) -> f64 {
        let squares = self.center.iter().zip(point).map(|(a, b)| (a - b) * (a - b));
        squares.sum::<f64>().sqrt() - self.radius
    }

    /// The distance to `other`, negative if they overlap.
    #[inline]
    pub fn signed_gap(self, other: Self) -> f64 {
        self.signed_distance(other.center) - other.radius
    }
}
