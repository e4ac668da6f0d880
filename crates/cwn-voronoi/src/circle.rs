use cwn_geom::{Capsule, Point};

/// A center, and its distance to the farthest object of its cluster.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Circle {
    /// The center.
    pub center: Point,
    /// The measured distance to the farthest object.
    pub radius: f64,
}

impl approx::AbsDiffEq for Circle {
    type Epsilon = f64;

    fn default_epsilon() -> f64 {
        f64::EPSILON
    }

    fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
        self.disk().abs_diff_eq(&other.disk(), epsilon)
    }
}

impl approx::RelativeEq for Circle {
    fn default_max_relative() -> f64 {
        f64::EPSILON
    }

    fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
        self.disk().relative_eq(&other.disk(), epsilon, max_relative)
    }
}

impl Circle {
    fn disk(&self) -> Capsule {
        Capsule::disk(self.center, self.radius)
    }
}
