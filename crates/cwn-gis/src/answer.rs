//! The result file. Keys are only ever added, and an added key must be optional.
//! The comments on the keys become the schema and the table in the manual.

use std::io;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use cwn_solvers::whole::Farthest;
use cwn_solvers::{Stop, Weights};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::ser::Formatter;

use crate::demand::Demand;
use crate::measure::Service;
use crate::message::words::{amount, counted};
use crate::method::Method;
use crate::space::Coordinates;

/// A result that needs an option of a later release says 2, so that 0.1.0 refuses to check it.
pub(crate) const FORMATS: RangeInclusive<u32> = 1..=2;
/// On the ground, a search that closed on the map is optimal up to this gap.
pub(crate) const OPTIMAL_GROUND_GAP: f64 = 1e-4;

/// A result of `cwn solve`, `cwn cover` or `cwn maxcover`. `cwn sweep` gives a list of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "Report"))]
#[non_exhaustive]
pub struct Answer {
    /// 1, or 2 if it needs a command or an option that 0.1.0 lacks
    pub(crate) format: u32,
    /// the release that wrote it; absent before 0.2.0
    pub(crate) version: Option<String>,
    /// how many records have geometry
    pub objects: usize,
    /// the method that ran
    pub method: Method,
    /// `solve` and `maxcover`: K as asked
    pub k: Option<usize>,
    /// `cover` and `maxcover`: R as asked
    pub max_radius: Option<f64>,
    /// the `--share` given, as a number up to 1
    pub share: Option<f64>,
    /// the `--outliers` given
    pub max_outliers: Option<usize>,
    /// true if `--whole` was given
    pub whole: Option<bool>,
    /// `"optimal"` or `"feasible"`
    pub status: Status,
    /// the largest distance from an object to its nearest center, but for `outliers`
    pub radius: f64,
    /// `solve`: no K centers achieve less
    pub lower_bound: Option<f64>,
    /// `cover`: no fewer centers achieve R
    pub centers_lower_bound: Option<usize>,
    /// the weight within `radius`; for `cover` and `maxcover`, within R
    pub covered: Option<f64>,
    /// `maxcover`: no K centers reach more
    pub covered_upper_bound: Option<f64>,
    /// the weight of all objects; each weighs 1 without `--weight`
    pub total_weight: Option<f64>,
    /// the factor that a theorem gives this method on this input; for `size-ptas`, on the number of centers
    pub guarantee: Option<f64>,
    /// the ε of a method that has one
    pub epsilon: Option<f64>,
    /// `"time-limit"`, `"work-limit"` or `"interrupt"`, if one kept the gap open
    pub stopped_by: Option<Limit>,
    /// `"m"` on Earth, or the unit that a projected file declares
    pub unit: Option<String>,
    /// how they were understood: `"planar"`, `"lonlat"`, `"web-mercator"`, or `"ground"` for another projection that is measured on the ellipsoid
    pub coordinates: Option<Coordinates>,
    /// whether `--planar` or `--lonlat` was given
    pub(crate) coordinates_forced: Option<bool>,
    /// the `--crs` given, or the content of that file
    pub(crate) crs: Option<String>,
    /// true if `--ground` was given
    pub(crate) ground: Option<bool>,
    /// the `--radius-column` given
    pub(crate) radius_column: Option<String>,
    /// the `--diameter-column` given
    pub(crate) diameter_column: Option<String>,
    /// the `--weight` given
    pub weight_column: Option<String>,
    /// the `--matrix` given, as a list
    pub(crate) matrix: Option<Vec<String>>,
    /// the `--coords` given
    pub(crate) columns: Option<Vec<String>>,
    /// the `--layer` given
    pub(crate) layer: Option<String>,
    /// the `--encoding` given
    pub(crate) encoding: Option<String>,
    /// the `--tolerance` in force, if there are ellipses
    pub(crate) tolerance: Option<f64>,
    /// the files given as `sites`, `within`, `existing` and `network`, the layer of each as in `sites_layer`, and any `network_cost`
    pub(crate) siting: Option<SitingFiles>,
    /// a list of coordinates for each new center, in the input's system, longitude first; `null` for a table of costs
    #[serde(serialize_with = "unless_nowhere", deserialize_with = "or_nowhere")]
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<Vec<f64>>>"))]
    pub centers: Vec<Vec<f64>>,
    /// with `--network`, where each new center is on it: a line's `record`, its `segment`, and the `fraction` of that
    pub center_streets: Option<Vec<StreetPoint>>,
    /// with `--sites` or a table of costs, the position of each center among the sites
    pub sites: Option<Vec<usize>>,
    /// the name of each of those, if they have names
    pub site_names: Option<Vec<String>>,
    /// with `--existing`, those centers, numbered after the new ones
    pub existing: Option<Vec<Vec<f64>>>,
    /// for each new and existing center, the number of the `objects` that it reaches, their `radius`, and with `--weight` their `weight`
    pub clusters: Option<Vec<Cluster>>,
    /// positions of records that alone force the bound; `null` if it rests on all
    pub witness: Option<Vec<usize>>,
    /// with `--whole`, points of those records that alone force the bound; none if their area or length does
    pub witness_points: Option<Vec<[f64; 2]>>,
    /// with `--share`, `--outliers` or `maxcover`, positions of the records that are left out
    pub outliers: Option<Vec<usize>>,
    /// for each record, the position of its nearest center; `null` without geometry, or without a way to any
    pub assignment: Vec<Option<u32>>,
}

/// In memory, a center of a table of costs has an empty list of coordinates.
fn unless_nowhere<S: Serializer>(centers: &[Vec<f64>], out: S) -> Result<S::Ok, S::Error> {
    Some(centers).filter(|it| !it.iter().any(Vec::is_empty)).serialize(out)
}

fn or_nowhere<'a, D: Deserializer<'a>>(from: D) -> Result<Vec<Vec<f64>>, D::Error> {
    Option::deserialize(from).map(Option::unwrap_or_default)
}

/// A point of a line of the network.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct StreetPoint {
    /// The position of the line in its file
    pub record: usize,
    /// Which of its straight parts, from 0
    pub segment: usize,
    /// From 0 at the start of that to 1 at its end
    pub fraction: f64,
}

/// Whether the bracket is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
#[allow(missing_docs, reason = "comments on these would change the schema")]
pub enum Status {
    Optimal,
    Feasible,
}

/// What cut a search short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
#[allow(missing_docs, reason = "comments on these would change the schema")]
pub enum Limit {
    #[serde(rename = "time-limit")]
    Time,
    #[serde(rename = "work-limit")]
    Work,
    Interrupt,
}

impl Limit {
    pub(crate) fn of(stop: Stop) -> Option<Self> {
        match stop {
            Stop::TimeLimit => Some(Self::Time),
            Stop::WorkLimit => Some(Self::Work),
            Stop::Cancelled => Some(Self::Interrupt),
            _ => None,
        }
    }
}

/// The objects of one center.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
#[allow(missing_docs, reason = "comments on these would change the schema")]
pub struct Cluster {
    pub objects: usize,
    pub radius: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
}

impl Cluster {
    /// A center serves parts of whole objects that are not assigned to it.
    pub(crate) fn widen(clusters: &mut [Self], points: &[Farthest]) {
        points.iter().for_each(|it| {
            clusters[it.center].radius = clusters[it.center].radius.max(it.distance)
        });
    }

    /// Of the objects that are reached, each with its index.
    pub(crate) fn all(
        services: impl IntoIterator<Item = (usize, Service)>,
        center_count: usize,
        weights: Option<&Weights>,
    ) -> Vec<Self> {
        let mut clusters: Vec<Self> = vec![Self::default(); center_count];
        let mut members: Vec<Vec<usize>> = vec![Vec::new(); weights.map_or(0, |_| center_count)];
        for (object, Service { center, distance }) in services {
            clusters[center].objects += 1;
            clusters[center].radius = clusters[center].radius.max(distance);
            members.get_mut(center).into_iter().for_each(|own| own.push(object));
        }
        clusters
            .iter_mut()
            .zip(members)
            .for_each(|(cluster, own)| cluster.weight = weights.map(|it| it.sum(own)));
        clusters
    }
}

/// A result records these, so that `verify` finds the files again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "SitingArgs"))]
pub(crate) struct SitingFiles {
    /// Place centers only at the points of this file
    pub(crate) sites: Option<PathBuf>,
    /// Place centers only on the lines or in the areas of this file
    pub(crate) within: Option<PathBuf>,
    /// Let the points of this file serve as centers at no cost
    pub(crate) existing: Option<PathBuf>,
    /// The layer of the --sites file
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sites_layer: Option<String>,
    /// The layer of the --within file
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) within_layer: Option<String>,
    /// The layer of the --existing file
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) existing_layer: Option<String>,
    /// The lines that distances run along
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) network: Option<PathBuf>,
    /// The layer of the --network file
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) network_layer: Option<String>,
    /// The property with each line's cost
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) network_cost: Option<String>,
}

impl SitingFiles {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        [&self.sites, &self.within, &self.existing, &self.network]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path)
    }

    /// With paths that JSON can hold. `None` if there is nothing to record.
    pub(crate) fn recorded(&self) -> Option<Self> {
        let text = |path: &Option<PathBuf>| {
            path.as_ref().map(|it| it.to_string_lossy().into_owned().into())
        };
        let recorded = Self {
            sites: text(&self.sites),
            within: text(&self.within),
            existing: text(&self.existing),
            network: text(&self.network),
            ..self.clone()
        };
        (self.paths().next().is_some() || self.network_cost.is_some()).then_some(recorded)
    }
}

impl Answer {
    pub(crate) fn demand(&self) -> Demand {
        self.share
            .map(Demand::Share)
            .or(self.max_outliers.map(Demand::Outliers))
            .or((self.whole == Some(true)).then_some(Demand::Whole))
            .unwrap_or_default()
    }

    /// The share of the radius that is not proven necessary. For `maxcover`, that of the bound which is not reached.
    pub fn gap(&self) -> f64 {
        if let Some((covered, bound)) = self.covered.zip(self.covered_upper_bound) {
            return if bound > 0.0 { (bound - covered) / bound } else { 0.0 };
        }
        let unproven = self.radius - self.lower_bound.unwrap_or(0.0);
        if self.radius > 0.0 { unproven / self.radius } else { 0.0 }
    }

    /// As in "a weight of 1,972", or without weights "124 objects".
    pub(crate) fn weight(&self, weight: f64) -> String {
        match self.weight_column {
            Some(_) => format!("a weight of {}", amount(weight)),
            None => counted(weight as usize, "object"),
        }
    }

    /// What its bound is proven from, if its witness has so many objects.
    pub(crate) fn basis(&self, objects: usize) -> String {
        match self.witness_points.as_ref().map(Vec::len) {
            Some(0) => "the area or the length".to_owned(),
            Some(count) => counted(count, "point"),
            None => counted(objects, "object"),
        }
    }

    /// What its centers are called.
    pub(crate) fn noun(&self) -> &'static str {
        if self.existing.is_some() { "new center" } else { "center" }
    }

    /// The most centers that the method may place.
    pub(crate) fn allowed_centers(&self, k: usize) -> usize {
        let extra = self.epsilon.filter(|_| self.method == Method::SizePtas).unwrap_or(0.0);
        (((1.0 + extra) * k as f64) as usize).max(k)
    }
}

/// Writes JSON with each key of the outermost object on a line.
pub fn write_json(value: &impl Serialize, out: &mut impl io::Write) -> io::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, KeyPerLine(0)))?;
    writeln!(out)
}

/// The number is the depth in objects.
struct KeyPerLine(usize);

impl Formatter for KeyPerLine {
    fn begin_object<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.0 += 1;
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.0 -= 1;
        out.write_all(if self.0 == 0 { b"\n}" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + io::Write>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        out.write_all(if first { b"" } else { b"," })?;
        out.write_all(if self.0 == 1 { b"\n  " } else { b"" })
    }

    fn begin_object_value<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.0 == 1 { b": " } else { b":" })
    }
}
