//! Why a method does not apply, or a search has no answer, in terms of the user's file.

use cwn_solvers::{Error, Objects};

use crate::dataset::{Dataset, Geometry};
use crate::message::choice::Choice;
use crate::message::flag::{
    EXISTING, JSON, K, METHOD, OUTLIERS, RADIUS, TIME_LIMIT, TOLERANCE, WHOLE, WITHIN,
};
use crate::message::words::{Lengths, centers, counted, one_of, quoted};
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
    pub(crate) fn obstacle(self, dataset: &Dataset) -> Option<String> {
        let check = |objects: &Objects| self.in_plane().map_or(Ok(()), |it| it.check(objects));
        let error = match &dataset.geometry {
            geometry if self.mismatch(geometry).is_some() => {
                return self.mismatch(geometry).map(str::to_owned);
            }
            _ if self.is_off_map(dataset) => return Some(TORN.to_owned()),
            Geometry::Plane(plane) => check(plane.uncut()).err(),
            Geometry::Balls(balls) => self.in_plane()?.check_balls(balls).err(),
            Geometry::Line(_) | Geometry::Costs(_) => None,
        };
        error.map(|error| explain(&error, dataset, None))
    }

    /// The whole message for a refusal, with the methods to use instead.
    pub(crate) fn refusal(self, cause: &str, problem: &Problem) -> String {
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
        format!("{METHOD} {} does not apply, as {cause}; use {}", self.name(), one_of(instead))
    }
}

/// A library error in terms of the file's records, which count from 1.
pub(crate) fn explain(error: &Error, dataset: &Dataset, streets: Option<&Streets>) -> String {
    let record = |object: usize| dataset.records.position_of(object) + 1;
    match *error {
        Error::Concave(object) => format!("record {} is not convex", record(object)),
        Error::NotADisk(object) => format!("record {} is not a disk or a point", record(object)),
        Error::Overlap(one, other) => {
            format!("records {} and {} overlap", record(one), record(other))
        }
        Error::UnequalRadii(one, other) => {
            format!("records {} and {} have different radii", record(one), record(other))
        }
        Error::TooCostly { steps, limit, .. } => format!(
            "the canonical set would take an estimated {steps:.1e} steps, and the limit is {limit:.0e}"
        ),
        Error::BelowTolerance(tolerance) => {
            format!(
                "the radius is below the ellipses' tolerance of {tolerance}; give a smaller {TOLERANCE}"
            )
        }
        Error::WithinTolerance(object) => format!(
            "record {} is so nearly out of reach that its ellipse's polygon cannot tell; give a smaller {TOLERANCE}",
            record(object)
        ),
        Error::TooManyCenters => format!("covering every point within this radius would take over a million centers; give a larger {RADIUS}"),
        Error::Hemisphere => format!("with {WHOLE}, no circle may be wider than 9,000 km; give more centers or a smaller {RADIUS}"),
        Error::Precision => "some record lies so far out that the others' digits are lost; remove it, or solve the parts apart".to_owned(),
        Error::NoCenters => format!("{K} 0 leaves no center; give at least 1, or add {EXISTING}"),
        Error::CurvedPlaces => format!("{WITHIN} cannot take ellipses; give polygons or disks"),
        Error::OutOfReach { ref objects, radius, .. } => {
            let ground = dataset.ground().filter(|_| streets.is_none());
            let radius = ground.map_or(radius, |ground| radius / ground.metres + 2.0 * ground.deviation);
            let unit = dataset.unit().filter(|_| streets.is_none_or(|it| it.cost.is_none()));
            let cure = match radius.is_finite() {
                true => format!("the smallest radius that works is {}", Lengths::near(radius, unit).show_at_least(radius)),
                false => format!("no radius works, so leave them out with {OUTLIERS}"),
            };
            let named = named(objects, dataset, &format!(", which {JSON} lists"));
            format!("no allowed place is within the radius of {} ({named}); {cure}", counted(objects.len(), "object"))
        }
        Error::Unconnected { k, ref witness, .. } => match &witness[..] {
            [] => format!("the search ended before it found {} with a way to every object; raise {K} or {TIME_LIMIT}", counted(k, "center")),
            _ => format!("no {} can reach enough of these, however far: {}; raise {K}, or let more be left out with {OUTLIERS}", centers(k, "center"), named(witness, dataset, "")),
        },
        _ => error.to_string(),
    }
}

/// The first ten, as records or by their names in a table of costs. A `remark` follows the count of any
/// others.
pub(crate) fn named(objects: &[usize], dataset: &Dataset, remark: &str) -> String {
    let name = |&object: &usize| match dataset.costs() {
        Some(_) => quoted(dataset.properties.of(object).next().map_or("", |it| it.1.text())),
        None => (dataset.records.position_of(object) + 1).to_string(),
    };
    let mut names: Vec<String> = objects.iter().take(10).map(name).collect();
    names.extend((objects.len() > 10).then(|| format!("and {} more{remark}", objects.len() - 10)));
    let noun = if objects.len() == 1 { "record " } else { "records " };
    format!("{}{}", if dataset.costs().is_some() { "" } else { noun }, names.join(", "))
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
