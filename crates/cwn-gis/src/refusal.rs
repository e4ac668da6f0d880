//! Why a method does not apply, or a search has no answer, in terms of the user's file.

use cwn_solvers::{Error, Objects};

use crate::dataset::{Dataset, Geometry};
use crate::message::Location::{Pair, Records};
use crate::message::choice::Choice;
use crate::message::flag::{
    EXISTING, JSON, K, METHOD, OUTLIERS, RADIUS, TIME_LIMIT, TOLERANCE, WHOLE, WITHIN,
};
use crate::message::words::{Lengths, centers, counted, one_of, quoted};
use crate::message::{Fault, fault};
use crate::method::Method;
use crate::problem::Problem;
use crate::streets::Streets;

pub(crate) const TORN: &str = "the polygons cover the whole Earth, which no flat map can hold";

impl Method {
    pub(crate) fn is_off_map(self, dataset: &Dataset) -> bool {
        self != Self::Auto && dataset.ground().is_some_and(|ground| ground.is_torn)
    }

    /// Why the method is not for this kind of file, if it is not.
    pub(crate) fn mismatch(self, geometry: &Geometry) -> Option<&'static str> {
        match (self, geometry) {
            (Self::Auto, _)
            | (Self::Intervals, Geometry::Line(_))
            | (Self::Balls | Self::BallsCanonical, Geometry::Balls(_)) => None,
            (_, Geometry::Costs(_)) => Some("this is a table of costs"),
            (Self::Intervals, _) => Some("it needs a table with the columns start,end"),
            (_, Geometry::Line(_)) => Some("these are intervals on a line"),
            (_, Geometry::Balls(_)) => Some("these are balls beyond the plane"),
            (_, Geometry::Plane(_)) => None,
        }
    }

    /// Why the method does not take the dataset, if it does not.
    pub(crate) fn obstacle(self, dataset: &Dataset) -> Option<Fault> {
        let check = |objects: &Objects| self.in_plane().map_or(Ok(()), |it| it.check(objects));
        let error = match &dataset.geometry {
            geometry if self.mismatch(geometry).is_some() => {
                return self.mismatch(geometry).map(Fault::from);
            }
            _ if self.is_off_map(dataset) => return Some(TORN.into()),
            Geometry::Plane(plane) => check(plane.uncut()).err(),
            Geometry::Balls(balls) => self.in_plane()?.check_balls(balls).err(),
            Geometry::Line(_) | Geometry::Costs(_) => None,
        };
        error.map(|error| explain(&error, dataset, None))
    }

    /// The whole message for a refusal, with the methods to use instead.
    pub(crate) fn refusal(self, cause: impl Into<Fault>, problem: &Problem) -> Fault {
        let is_kin = |other: &Self| match other {
            Self::Disks => matches!(self, Self::DisksCanonical | Self::UnitFptas),
            Self::Balls => self == Self::BallsCanonical,
            Self::Enumerate => matches!(self, Self::Disks | Self::DisksCanonical | Self::UnitFptas),
            _ => false,
        };
        let kin = Self::ALL.iter().map(|it| it.0).filter(is_kin).rev().find(|it| {
            problem.siting.is_free()
                && problem.quota.is_none()
                && problem.whole().is_none()
                && it.obstacle(&problem.dataset).is_none()
        });
        let instead =
            [Self::Auto].into_iter().chain(kin).map(|it| format!("{METHOD} {}", it.name()));
        fault![
            "{METHOD} ",
            self.name(),
            " does not apply, as ",
            cause.into(),
            "; use ",
            one_of(instead)
        ]
    }
}

/// A library error in terms of the file's records.
pub(crate) fn explain(error: &Error, dataset: &Dataset, streets: Option<&Streets>) -> Fault {
    let pair =
        |one, other| Pair(dataset.records.position_of(one), dataset.records.position_of(other));
    match *error {
        Error::Concave(object) => fault![dataset.record(object), " is not convex"],
        Error::NotADisk(object) => fault![dataset.record(object), " is not a disk or a point"],
        Error::Overlap(one, other) => fault![pair(one, other), " overlap"],
        Error::UnequalRadii(one, other) => fault![pair(one, other), " have different radii"],
        Error::TooCostly { steps, limit, .. } => fault![
            "the canonical set would take an estimated {steps:.1e} steps, and the limit is {limit:.0e}"
        ],
        Error::BelowTolerance(tolerance) => {
            fault![
                "the radius is below the ellipses' tolerance of {tolerance}; give a smaller {TOLERANCE}"
            ]
        }
        Error::WithinTolerance(object) => fault![
            dataset.record(object),
            " is so nearly out of reach that its ellipse's polygon cannot tell; give a smaller {TOLERANCE}"
        ],
        Error::TooManyCenters => fault!["covering every point within this radius would take over a million centers; give a larger {RADIUS}"],
        Error::Hemisphere => fault!["with {WHOLE}, no circle may be wider than 9,000 km; give more centers or a smaller {RADIUS}"],
        Error::Precision => "some record lies so far out that the others' digits are lost; remove it, or solve the parts apart".into(),
        Error::NoCenters => fault!["{K} 0 leaves no center; give at least 1, or add {EXISTING}"],
        Error::CurvedPlaces => fault!["{WITHIN} cannot take ellipses; give polygons or disks"],
        Error::OutOfReach { ref objects, radius, .. } => {
            let ground = dataset.ground().filter(|_| streets.is_none());
            let radius = ground.map_or(radius, |ground| radius / ground.metres + 2.0 * ground.deviation);
            let unit = dataset.unit().filter(|_| streets.is_none_or(|it| it.cost.is_none()));
            let cure = match radius.is_finite() {
                true => format!("the smallest radius that works is {}", Lengths::near(radius, unit).show_at_least(radius)),
                false => format!("no radius works, so leave them out with {OUTLIERS}"),
            };
            let named = named(objects, dataset, &format!(", which {JSON} lists"));
            fault!["no allowed place is within the radius of ", counted(objects.len(), "object"), " (", named, "); {cure}"]
        }
        Error::Unconnected { k, ref witness, .. } => match &witness[..] {
            [] => fault!["the search ended before it found ", counted(k, "center"), " with a way to every object; raise {K} or {TIME_LIMIT}"],
            _ => fault!["no ", centers(k, "center"), " can reach enough of these, however far: ", named(witness, dataset, ""), "; raise {K}, or let more be left out with {OUTLIERS}"],
        },
        _ => error.to_string().into(),
    }
}

/// The first ten, as records or by their names in a table of costs. A `remark` follows the count of any
/// others.
pub(crate) fn named(objects: &[usize], dataset: &Dataset, remark: &str) -> Fault {
    let (first, others) = objects.split_at(objects.len().min(10));
    let name =
        |&object: &usize| quoted(dataset.properties.of(object).next().map_or("", |it| it.1.text()));
    let named: Fault = match dataset.costs() {
        Some(_) => first.iter().map(name).collect::<Vec<String>>().join(", ").into(),
        None => Records(first.iter().map(|&it| dataset.records.position_of(it)).collect()).into(),
    };
    match others.len() {
        0 => named,
        more => fault![named, ", and {more} more{remark}"],
    }
}

/// Whether the error is about what a method requires.
pub(crate) fn is_refusal(error: &Error) -> bool {
    matches!(
        error,
        Error::Concave(_)
            | Error::NotADisk(_)
            | Error::Overlap(..)
            | Error::UnequalRadii(..)
            | Error::TooCostly { .. }
    )
}
