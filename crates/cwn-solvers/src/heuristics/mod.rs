//! Ways to propose centers. None can make a bracket untrue, since what they propose is measured.

pub(crate) mod farthest_first;
pub(crate) mod hopping;
pub(crate) mod recenter;
