//! The WGS84 ellipsoid as a metric.

mod cell;
mod metric;
mod one_center;
mod region;
mod subdivision;
mod surface;

pub(crate) use region::Region;
pub(crate) use surface::Ellipsoid;
