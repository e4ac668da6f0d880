//! What the distances of all objects come to.

use cwn_solvers::Weights;
use cwn_solvers::model::{Farthest, Service};
use serde::{Deserialize, Serialize};

use crate::dataset::Dataset;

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

/// Of all objects that have a way to a center, whether they are left out or not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Distances {
    /// By weight. This and the next three are 0 if those objects weigh nothing
    pub mean: f64,
    /// The least distance within which half of their weight lies
    pub median: f64,
    /// The same for 90%
    pub p90: f64,
    /// The same for 95%
    pub p95: f64,
    /// The largest, whatever its object weighs
    pub max: f64,
    /// How many objects have no way
    pub unreachable: usize,
}

impl Cluster {
    /// Of the objects that are reached, each with its index. A center also serves the `farthest` points of whole
    /// objects that are not assigned to it.
    pub(crate) fn all<P>(
        services: impl IntoIterator<Item = (usize, Service)>,
        farthest: &[Farthest<P>],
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
        for &Farthest { center, distance, .. } in farthest {
            clusters[center].radius = clusters[center].radius.max(distance);
        }
        for (cluster, own) in clusters.iter_mut().zip(members) {
            cluster.weight = weights.map(|it| it.sum(own));
        }
        clusters
    }
}

impl Distances {
    pub(crate) fn of(services: &[Service], dataset: &Dataset) -> Self {
        let connected: Vec<usize> =
            (0..services.len()).filter(|&it| services[it].distance.is_finite()).collect();
        let weights = dataset.weights().among(&connected);
        let distances = || connected.iter().map(|&it| services[it].distance);
        let moment: f64 =
            distances().enumerate().map(|(at, distance)| distance * weights.sum([at])).sum();
        let within = |share: f64| weights.share(share).ok()?.radius(distances().enumerate());
        Self {
            mean: if moment > 0.0 { moment / weights.total() } else { 0.0 },
            median: within(0.5).unwrap_or(0.0),
            p90: within(0.9).unwrap_or(0.0),
            p95: within(0.95).unwrap_or(0.0),
            max: distances().fold(0.0, f64::max),
            unreachable: services.len() - connected.len(),
        }
    }
}
