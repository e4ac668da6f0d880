//! `serde` for the types whose fields are private or may be infinite. What is read back passes the same
//! checks as what is built by hand.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Balls, ChainKind, Convex, Objects, Point, Rect, Shape};

/// A shape is a list of these.
#[derive(Serialize, Deserialize)]
struct Part {
    kind: ChainKind,
    vertices: Vec<Point>,
    radius: f64,
    tolerance: f64,
}

#[derive(Serialize, Deserialize)]
struct Grown<T> {
    core: T,
    radius: f64,
}

#[derive(Serialize, Deserialize)]
struct BallList {
    dimension: usize,
    balls: Vec<Grown<Vec<f64>>>,
}

impl Serialize for Shape {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let parts = self.chains().map(|(span, vertices)| Part {
            kind: span.kind,
            vertices: vertices.to_vec(),
            radius: span.radius,
            tolerance: span.tolerance,
        });
        parts.collect::<Vec<Part>>().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Shape {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let add = |whole: Self, Part { kind, vertices, radius, tolerance }: Part| {
            if !(0.0..=crate::MAX_MAGNITUDE).contains(&tolerance) {
                return Err(D::Error::custom(crate::ShapeError::Tolerance(tolerance)));
            }
            Ok(whole.union(Self::new().with_chain(kind, vertices).grown(radius).within(tolerance)))
        };
        Vec::<Part>::deserialize(deserializer)?.into_iter().try_fold(Self::new(), add)
    }
}

/// As a list of shapes.
impl Serialize for Objects {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|object| {
            let parts = object.chains().map(|chain| Part {
                kind: chain.kind(),
                vertices: chain.vertices().to_vec(),
                radius: chain.radius(),
                tolerance: object.tolerance(),
            });
            parts.collect::<Vec<Part>>()
        }))
    }
}

impl<'de> Deserialize<'de> for Objects {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_shapes(Vec::<Shape>::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

/// As its two corners, or as none if it is empty.
impl Serialize for Rect {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (*self != Self::EMPTY).then_some([self.min, self.max]).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Rect {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let corners = Option::<[Point; 2]>::deserialize(deserializer)?;
        Ok(corners.map_or(Self::EMPTY, |[min, max]| Self { min, max }))
    }
}

impl Serialize for Convex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Grown { core: self.corners(), radius: self.radius() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Convex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Grown { core, radius } = Grown::<Vec<Point>>::deserialize(deserializer)?;
        let hull = Self::hull(core).ok_or_else(|| D::Error::custom("it needs finite corners"))?;
        Ok(hull.grown(radius))
    }
}

impl Serialize for Balls {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let balls =
            self.iter().map(|it| Grown { core: it.center.to_vec(), radius: it.radius }).collect();
        BallList { dimension: self.dimension(), balls }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Balls {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let BallList { dimension, balls } = BallList::deserialize(deserializer)?;
        let mut list = Self::new(dimension.min(usize::MAX - 1));
        balls.iter().try_for_each(|it| list.push(&it.core, it.radius)).map_err(D::Error::custom)?;
        Ok(list)
    }
}
