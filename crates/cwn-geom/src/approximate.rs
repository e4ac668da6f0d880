//! Approximate equality, by that of each number in turn.

use approx::{AbsDiffEq, RelativeEq, UlpsEq};

use crate::{Ball, Capsule, Convex, Point, Rect, Segment, Shape};

fn xy(points: &[Point]) -> impl Iterator<Item = f64> {
    points.iter().flat_map(|point| [point.x, point.y])
}

fn of_shape(shape: &Shape) -> (Vec<(crate::ChainKind, usize)>, Vec<f64>) {
    let layout = shape.chains().map(|(span, vertices)| (span.kind, vertices.len())).collect();
    let numbers = shape
        .chains()
        .flat_map(|(span, vertices)| xy(vertices).chain([span.radius, span.tolerance]));
    (layout, numbers.collect())
}

/// Each type is given as what must be equal, and a list of numbers that must be near.
macro_rules! by_numbers {
    ($($type:ty: $parts:expr;)*) => {$(
        impl AbsDiffEq for $type {
            type Epsilon = f64;

            fn default_epsilon() -> f64 {
                f64::EPSILON
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
                let [ours, theirs] = [self, other].map($parts);
                ours.0 == theirs.0 && ours.1[..].abs_diff_eq(&theirs.1, epsilon)
            }
        }

        impl RelativeEq for $type {
            fn default_max_relative() -> f64 {
                f64::EPSILON
            }

            fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
                let [ours, theirs] = [self, other].map($parts);
                ours.0 == theirs.0 && ours.1[..].relative_eq(&theirs.1, epsilon, max_relative)
            }
        }

        impl UlpsEq for $type {
            fn default_max_ulps() -> u32 {
                f64::default_max_ulps()
            }

            fn ulps_eq(&self, other: &Self, epsilon: f64, max_ulps: u32) -> bool {
                let [ours, theirs] = [self, other].map($parts);
                ours.0 == theirs.0 && ours.1[..].ulps_eq(&theirs.1, epsilon, max_ulps)
            }
        }
    )*};
}

fn plain(points: &[Point], more: &[f64]) -> ((), Vec<f64>) {
    ((), xy(points).chain(more.iter().copied()).collect())
}

by_numbers! {
    Point: |it: &Self| ((), [it.x, it.y]);
    Segment: |it: &Self| plain(&[it.start, it.end], &[]);
    Rect: |it: &Self| plain(&[it.min, it.max], &[]);
    Capsule: |it: &Self| plain(&[it.spine.start, it.spine.end], &[it.radius]);
    Convex: |it: &Self| plain(it.corners(), &[it.radius()]);
    Ball<'_>: |it: &Self| ((), [it.center, &[it.radius]].concat());
    Shape: of_shape;
}
