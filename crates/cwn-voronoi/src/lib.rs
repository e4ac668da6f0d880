#![doc = include_str!("../README.md")]

mod arrangement;
mod canonical;
mod cells;
mod circle;
mod curve;
mod diagram;
mod one_center;
mod outline;
mod reach;
mod region;

pub use arrangement::{Arrangement, Candidate};
pub use canonical::{CanonicalSet, canonical_points, equidistant_points};
pub use cells::{Cell, cells};
pub use circle::Circle;
pub use cwn_geom::{Bisector, Convex, Objects, Point, Rect, Shape, ShapeError};
pub use diagram::{Diagram, DiagramError, Edge, Vertex};
pub use one_center::{one_center, one_center_by};
pub use region::Region;
