//! Where a center can stand.
//!
//! A center may be any point of the plane, but few points matter. [`one_center`] finds the best
//! place for one center. An [`Arrangement`] lists, for a given radius, a finite set of
//! [`Candidate`] points that is as good as the whole plane. The paper's [`CanonicalSet`] is one set
//! for all radii at once. Once centers stand, [`cells`] gives the area that each serves.
//!
//! ```
//! use cwn_geom::{Objects, Point, Shape};
//! use cwn_voronoi::{Arrangement, one_center};
//!
//! let objects = Objects::from_shapes([Shape::disk((0, 0), 1), Shape::segment((7, -5), (7, 5))])?;
//!
//! let circle = one_center(objects.iter(), Point::new(9.0, 9.0)).unwrap();
//! assert_eq!((circle.center, circle.radius), (Point::new(4.0, 0.0), 3.0));
//!
//! let mut arrangement = Arrangement::new(&objects, 3.0);
//! arrangement.insert([0, 1]);
//! assert_eq!(arrangement.candidates(1)[0].reach, [0, 1]);
//! # Ok::<(), cwn_geom::ShapeError>(())
//! ```

mod arrangement;
mod canonical;
mod cells;
mod curve;
mod equidistant;
mod one_center;
mod outline;
mod reach;
mod region;

pub use arrangement::{Arrangement, Candidate};
pub use canonical::{CanonicalSet, canonical_points};
pub use cells::{Cell, cells};
pub use equidistant::equidistant_points;
pub use one_center::{Circle, one_center, one_center_by};
pub use region::Region;
