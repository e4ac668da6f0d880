//! Conversions from `geo-types`, with any scalar that converts to `f64`.

use geo_types as geo;
use geo_types::CoordNum;

use crate::{ChainKind, Point, Shape};

/// A number that no `f64` holds becomes NaN, which [`Objects`](crate::Objects) refuses.
impl<T: CoordNum> From<geo::Coord<T>> for Point {
    fn from(geo::Coord { x, y }: geo::Coord<T>) -> Self {
        Self::new(x.to_f64().unwrap_or(f64::NAN), y.to_f64().unwrap_or(f64::NAN))
    }
}

impl<T: CoordNum> From<geo::Point<T>> for Point {
    fn from(point: geo::Point<T>) -> Self {
        point.0.into()
    }
}

impl From<Point> for geo::Coord {
    fn from(Point { x, y }: Point) -> Self {
        Self { x, y }
    }
}

impl From<Point> for geo::Point {
    fn from(point: Point) -> Self {
        Self(point.into())
    }
}

fn union_of(parts: impl Iterator<Item = impl Into<Shape>>) -> Shape {
    parts.map(Into::into).fold(Shape::new(), Shape::union)
}

fn of_polygon<T: CoordNum>(polygon: &geo::Polygon<T>) -> Shape {
    let with_hole = |shape: Shape, ring: &geo::LineString<T>| {
        shape.with_chain(ChainKind::Hole, ring.coords().copied())
    };
    polygon.interiors().iter().fold(Shape::polygon(polygon.exterior().coords().copied()), with_hole)
}

fn of_geometry<T: CoordNum>(geometry: &geo::Geometry<T>) -> Shape {
    match geometry {
        geo::Geometry::Point(it) => it.into(),
        geo::Geometry::Line(it) => it.into(),
        geo::Geometry::LineString(it) => it.into(),
        geo::Geometry::Polygon(it) => it.into(),
        geo::Geometry::MultiPoint(it) => it.into(),
        geo::Geometry::MultiLineString(it) => it.into(),
        geo::Geometry::MultiPolygon(it) => it.into(),
        geo::Geometry::GeometryCollection(it) => it.into(),
        geo::Geometry::Rect(it) => it.into(),
        geo::Geometry::Triangle(it) => it.into(),
    }
}

macro_rules! shape_from {
    ($($name:ident: $it:ident => $shape:expr;)*) => {$(
        impl<T: CoordNum> From<&geo::$name<T>> for Shape {
            fn from($it: &geo::$name<T>) -> Self {
                $shape
            }
        }

        impl<T: CoordNum> From<geo::$name<T>> for Shape {
            fn from(geometry: geo::$name<T>) -> Self {
                Self::from(&geometry)
            }
        }
    )*};
}

shape_from! {
    Point: it => Shape::point(*it);
    Line: it => Shape::segment(it.start, it.end);
    LineString: it => Shape::polyline(it.coords().copied());
    Polygon: it => of_polygon(it);
    MultiPoint: it => union_of(it.iter());
    MultiLineString: it => union_of(it.iter());
    MultiPolygon: it => union_of(it.iter());
    GeometryCollection: it => union_of(it.iter());
    Rect: it => of_polygon(&it.to_polygon());
    Triangle: it => Shape::polygon(it.to_array());
    Geometry: it => of_geometry(it);
}
