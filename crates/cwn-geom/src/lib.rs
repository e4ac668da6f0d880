//! Planar objects and their distances.
//!
//! Describe each object as a [`Shape`], store them in [`Objects`], and query one through its
//! [`Object`] view. Nothing is replaced by a hull or a centroid: objects may be concave, have
//! holes and several parts, cross themselves, touch, overlap and repeat.
//!
//! ```
//! use cwn_geom::{Objects, Point, Shape};
//!
//! let cloister = Shape::polygon([(0, 0), (9, 0), (9, 9), (0, 9)])
//!     .with_hole([(2, 2), (7, 2), (7, 7), (2, 7)]);
//! let objects = Objects::from_shapes([cloister, Shape::disk((20, 4), 1.5)])?;
//!
//! let well = Point::new(4.0, 4.0);
//! assert_eq!(objects.object(0).distance(well), 2.0);
//! assert_eq!(objects.object(1).distance(well), 14.5);
//! # Ok::<(), cwn_geom::ShapeError>(())
//! ```
//!
//! The paper's objects are [`Convex`]: they have a [`Bisector`] and Minkowski sums. [`Balls`] are
//! the one kind of object beyond the plane.
//!
//! Decisions of topology (inside, crossing) use exact predicates. Distances and constructed points
//! are rounded.

mod balls;
mod bisector;
mod capsule;
mod chain;
mod contacts;
mod convex;
mod crowd;
mod curved;
mod edge_tree;
mod object;
mod objects;
mod point;
mod rect;
mod segment;
mod shape;

pub use balls::{Ball, Balls};
pub use bisector::Bisector;
pub use capsule::Capsule;
pub use chain::{Chain, ChainKind};
pub use convex::Convex;
pub use object::{Envelope, Object};
pub use objects::Objects;
pub use point::Point;
pub use rect::Rect;
pub use segment::Segment;
pub use shape::{MAX_MAGNITUDE, Shape, ShapeError};
