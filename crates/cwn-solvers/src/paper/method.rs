//! The methods by name.

use cwn_geom::{Balls, Objects};

use super::DiskDecider;
use super::balls::Radii;
use super::requirements::{as_balls, check_radii_fit, common_radius, convex_for_canonical_set};
use crate::{Error, Options, Solution};

/// The paper's methods for objects in the plane, for choosing one at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Method {
    /// [`enumerate`](super::enumerate)
    Enumerate,
    /// [`size_ptas`](super::size_ptas)
    SizePtas,
    /// [`disks`](super::disks)
    Disks,
    /// [`disks_canonical`](super::disks_canonical)
    DisksCanonical,
    /// [`unit_fptas`](super::unit_fptas)
    UnitFptas,
    /// [`balls`](super::balls), for disks
    Balls,
    /// [`gonzalez`](super::gonzalez)
    Gonzalez,
    /// [`hochbaum_shmoys`](super::hochbaum_shmoys)
    HochbaumShmoys,
    /// [`balls_canonical`](super::balls_canonical), for disks
    BallsCanonical,
}

impl Method {
    /// Whether the method takes these objects, in near-linear time. The error names the first
    /// offenders.
    pub fn check(self, objects: &Objects) -> Result<(), Error> {
        match self {
            Self::Enumerate | Self::SizePtas => convex_for_canonical_set(objects).map(drop),
            Self::Disks | Self::Balls => DiskDecider::new(&as_balls(objects)?).map(drop),
            Self::DisksCanonical => {
                check_radii_fit(objects).and_then(|()| Self::Disks.check(objects))
            }
            Self::BallsCanonical => {
                Radii::Listed.check_size(objects.len()).and_then(|()| Self::Disks.check(objects))
            }
            Self::UnitFptas => common_radius(objects).and_then(|_| Self::Disks.check(objects)),
            Self::Gonzalez | Self::HochbaumShmoys => Ok(()),
        }
    }

    /// [`check`](Self::check) for balls in space, which only two methods take.
    #[doc(hidden)]
    pub fn check_balls(self, balls: &Balls) -> Result<(), Error> {
        let radii = if self == Self::BallsCanonical { Radii::Listed } else { Radii::Bisected };
        radii.check_size(balls.len()).and_then(|()| DiskDecider::new(balls).map(drop))
    }

    /// Runs the method. Those without an `epsilon` ignore it.
    pub fn solve(
        self,
        objects: &Objects,
        k: usize,
        epsilon: f64,
        options: &Options,
    ) -> Result<Solution, Error> {
        match self {
            Self::Enumerate => super::enumerate(objects, k, options),
            Self::SizePtas => super::size_ptas(objects, k, epsilon, options),
            Self::Disks => super::disks(objects, k, options),
            Self::DisksCanonical => super::disks_canonical(objects, k, options),
            Self::UnitFptas => super::unit_fptas(objects, k, epsilon, options),
            Self::Balls => Radii::Bisected.in_plane(objects, k, epsilon, options),
            Self::BallsCanonical => Radii::Listed.in_plane(objects, k, epsilon, options),
            Self::Gonzalez => super::gonzalez(objects, k, options),
            Self::HochbaumShmoys => super::hochbaum_shmoys(objects, k, options),
        }
    }
}
