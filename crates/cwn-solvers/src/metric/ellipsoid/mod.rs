//! The WGS84 ellipsoid as a metric.

mod allowed_area;
mod cell;
mod corners;
mod frame;
mod metric;
mod one_center;
mod subdivision;
mod surface;

pub(crate) use surface::Ellipsoid;
