//! Every point of every object. The radius is measured from the Voronoi cells of the centers, hopping lowers it, and
//! the engine proves bounds on a sample of the points.

mod centers;
mod count;
mod objects;
mod outline;
mod radius;
mod sample;
mod size;

pub(crate) use count::WholeCount;
pub(crate) use objects::Outline;
pub(crate) use radius::WholeRadius;
pub(crate) use size::Size;
