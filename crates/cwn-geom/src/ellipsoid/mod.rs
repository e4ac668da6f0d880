//! Objects on the WGS84 ellipsoid, at any extent, with distances along its surface in metres.
//!
//! ```
//! use cwn_geom::ellipsoid::{GroundObjects, Vector};
//! use cwn_geom::{Objects, Shape};
//!
//! let equator = Objects::from_shapes([Shape::segment((170, 0), (-170, 0))])?;
//! let equator = GroundObjects::new(&equator)?;
//! let to_the_pole = equator.object(0).distance(Vector::surface_at((0, 90).into()));
//! assert!((to_the_pole - 10_001_965.729).abs() < 1e-3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bessel;
#[doc(hidden)]
pub mod chord;
mod edge;
mod object;
mod objects;
mod part;
mod vector;

pub use object::GroundObject;
pub use objects::{GroundError, GroundObjects};
pub use vector::Vector;
