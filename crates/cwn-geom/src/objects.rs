use std::borrow::Borrow;

use crate::store::Store;
use crate::{ChainKind, InvalidShape, Object, Point, Rect, Shape, ShapeError};

/// Closing a ring adds at most half as many vertices again, so offsets then fit 32 bits.
const MAX_VERTICES: usize = 1 << 31;

/// A list of objects in a few flat arrays, with no allocation for each.
///
/// Every stored number has been checked, so queries cannot fail.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Objects {
    store: Store,
    /// For each object, one past its last chain.
    ends: Vec<u32>,
    bounds: Rect,
}

impl Objects {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stores `shapes` in order, or returns the fault of the first that is not valid.
    pub fn from_shapes(
        shapes: impl IntoIterator<Item = impl Borrow<Shape>>,
    ) -> Result<Self, ShapeError> {
        Self::try_from_shapes(shapes).map_err(|invalid| invalid.fault)
    }

    /// Like [`from_shapes`](Self::from_shapes), but the error also says which shape it was.
    pub fn try_from_shapes(
        shapes: impl IntoIterator<Item = impl Borrow<Shape>>,
    ) -> Result<Self, InvalidShape> {
        let mut objects = Self::new();
        for (index, shape) in shapes.into_iter().enumerate() {
            objects.push(shape.borrow()).map_err(|fault| InvalidShape { index, fault })?;
        }
        Ok(objects)
    }

    /// Appends one object. After an error the list is as it was.
    pub fn push(&mut self, shape: &Shape) -> Result<(), ShapeError> {
        if self.store.vertices.len() + shape.check()? > MAX_VERTICES {
            return Err(ShapeError::TooManyVertices);
        }
        for (span, vertices) in shape.chains() {
            self.push_chain(span.kind, span.radius, vertices.iter().copied());
        }
        self.end_object(shape.tolerance());
        Ok(())
    }

    fn end_object(&mut self, tolerance: f64) {
        self.store.end_object(self.len(), self.ends.last().map_or(0, |&it| it as usize), tolerance);
        self.ends.push(self.store.chains.len() as u32);
    }

    fn push_chain(&mut self, kind: ChainKind, radius: f64, vertices: impl Iterator<Item = Point>) {
        self.bounds = self.bounds.union(self.store.push_chain(kind, radius, vertices).bounds());
    }

    fn push_moved(&mut self, object: Object<'_>, origin: Point) {
        for chain in object.chains() {
            self.push_chain(chain.kind, chain.radius, chain.vertices.iter().map(|&at| at - origin));
        }
        self.end_object(object.tolerance());
    }

    /// How many objects there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The object at `index`.
    ///
    /// # Panics
    /// If `index` is not below [`len`](Self::len).
    #[inline]
    pub fn object(&self, index: usize) -> Object<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        let chains = &self.store.chains[start as usize..self.ends[index] as usize];
        Object { store: &self.store, chains, index }
    }

    /// The objects in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Object<'_>> + Clone {
        (0..self.len()).map(|index| self.object(index))
    }

    /// The smallest box around all objects.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The largest [tolerance](Object::tolerance) of an object.
    pub fn tolerance(&self) -> f64 {
        self.store.tolerances.iter().copied().fold(0.0, f64::max)
    }

    /// A copy near the origin, and the point that was moved to the origin. `None` if no
    /// coordinate is larger than twice the extent, so that moving would gain no accuracy.
    ///
    /// The move is exact: an axis is shifted only where all its coordinates are within a factor
    /// of two of each other, and differences of such numbers are not rounded.
    pub fn centered(&self) -> Option<(Self, Point)> {
        let Rect { min, max } = self.bounds;
        let shift = |low: f64, high: f64| {
            let exact = (low > 0.0 && high <= 2.0 * low) || (high < 0.0 && low >= 2.0 * high);
            if exact && low <= high { low.midpoint(high) } else { 0.0 }
        };
        let origin = Point::new(shift(min.x, max.x), shift(min.y, max.y));
        (origin != Point::default()).then(|| (self.relative_to(origin), origin))
    }

    /// A copy with `origin` subtracted from every vertex.
    ///
    /// # Panics
    /// If `origin` is not finite.
    #[must_use]
    pub fn relative_to(&self, origin: Point) -> Self {
        assert!((origin.x + origin.y).is_finite(), "the origin is a point");
        let mut moved = Self::new();
        moved.store.vertices.reserve_exact(self.store.vertices.len());
        self.iter().for_each(|object| moved.push_moved(object, origin));
        moved
    }

    /// A list of one object, the union of these. `None` if there are none.
    pub fn merged(&self) -> Option<Self> {
        let store = Store { tolerances: Vec::new(), crowds: Vec::new(), ..self.store.clone() };
        let mut union = Self { store, ends: Vec::new(), bounds: self.bounds };
        (!self.is_empty()).then(|| {
            union.end_object(self.tolerance());
            union
        })
    }
}

/// Copies objects from other lists.
///
/// # Panics
/// If the list grows past 2³¹ vertices.
impl<'a> Extend<Object<'a>> for Objects {
    fn extend<I: IntoIterator<Item = Object<'a>>>(&mut self, objects: I) {
        for object in objects {
            self.push_moved(object, Point::default());
            assert!(self.store.vertices.len() <= MAX_VERTICES, "{}", ShapeError::TooManyVertices);
        }
    }
}

impl<'a> FromIterator<Object<'a>> for Objects {
    fn from_iter<I: IntoIterator<Item = Object<'a>>>(objects: I) -> Self {
        let mut list = Self::new();
        list.extend(objects);
        list
    }
}
