//! The objects, and the conditions on the centers.

use std::path::Path;
use std::sync::Arc;

use cwn_solvers::Quota;

use crate::answer::SitingFiles;
use crate::dataset::{Dataset, Geometry, Plane};
use crate::demand::Demand;
use crate::measure::Service;
use crate::message::flag::{EXISTING_LAYER, NETWORK, NETWORK_COST, SITES_LAYER, WHOLE};
use crate::message::{Error, Warning};
use crate::siting::{Beside, Siting};
use crate::source::Source;
use crate::space::Ground;

/// The most rounding that a cluster is allowed, as a share of its own largest coordinate.
const LOCAL_ROUNDING: f64 = 1e-10;
/// A distance within this share of a radius ties with it.
pub(crate) const TIE: f64 = 1e-9;

/// A dataset, and where its centers may stand. It answers any number of questions, and is cheap to
/// clone.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) dataset: Arc<Dataset>,
    pub(crate) siting: Arc<Siting>,
    pub(crate) demand: Demand,
    pub(crate) quota: Option<Quota>,
    warnings: Vec<Warning>,
}

/// States a [`Problem`]. Its sources are read with the dataset's options where they have none.
#[derive(Clone, Debug)]
#[must_use]
pub struct ProblemBuilder {
    dataset: Dataset,
    pub(crate) sites: Option<Source>,
    pub(crate) within: Option<Source>,
    pub(crate) existing: Option<Source>,
    pub(crate) network: Option<Source>,
    pub(crate) network_cost: Option<String>,
    pub(crate) demand: Demand,
    is_whole: bool,
}

impl ProblemBuilder {
    /// Allows centers only at these points, in place of any earlier limit on where they go.
    pub fn sites(self, points: impl Into<Source>) -> Self {
        Self { sites: Some(points.into()), within: None, ..self }
    }

    /// Allows centers only on these lines or in these areas, in place of any earlier limit.
    pub fn within(self, places: impl Into<Source>) -> Self {
        Self { sites: None, within: Some(places.into()), ..self }
    }

    /// Lets these points serve as centers at no cost.
    pub fn existing(self, points: impl Into<Source>) -> Self {
        Self { existing: Some(points.into()), ..self }
    }

    /// Lets distances run along these lines, both ways, and centers stand on them. Lines join where
    /// they share a vertex. Anything else joins them at their nearest point, and the straight way there
    /// counts.
    pub fn network(self, lines: impl Into<Source>) -> Self {
        Self { network: Some(lines.into()), ..self }
    }

    /// Counts this property of each of those lines, such as minutes, in place of its length. The way to
    /// a line is then free.
    pub fn network_cost(self, name: impl Into<String>) -> Self {
        Self { network_cost: Some(name.into()), ..self }
    }

    /// Asks only that this share of the [weight](Source::weight) be reached, above 0 and up to 1, in place of
    /// any outliers.
    pub fn share(self, share: f64) -> Self {
        Self { demand: Demand::Share(share), ..self }
    }

    /// Lets up to so many objects be left out, whatever they weigh, in place of any share.
    pub fn outliers(self, count: usize) -> Self {
        Self { demand: Demand::Outliers(count), ..self }
    }

    /// Asks that every point of every object be reached. Centers may share an object.
    pub fn whole(self) -> Self {
        Self { is_whole: true, ..self }
    }

    /// Reads the sources, and brings them into the dataset's coordinates.
    pub fn build(self) -> Result<Problem, Error> {
        let Self { mut dataset, sites, within, existing, network, network_cost, demand, is_whole } =
            self;
        if network.is_none() && network_cost.is_some() {
            return Err(Error::invalid(format!("{NETWORK_COST} needs the lines; add {NETWORK}")));
        } else if network.is_some() && is_whole {
            return Err(Error::invalid(format!(
                "along streets each object joins at one point, so {WHOLE} has no meaning; leave one out"
            )));
        }
        let demand = if is_whole { demand.whole()? } else { demand };
        let names = [&sites, &within, &existing]
            .map(|it| it.as_ref().map(|it| it.name.clone()).unwrap_or_default());
        let quota = demand.quota(&dataset)?;
        let [
            (sites_file, sites_layer),
            (within_file, within_layer),
            (existing_file, existing_layer),
            (network_file, network_layer),
        ] = [&sites, &within, &existing, &network].map(|source| {
            source.as_ref().map_or((None, None), |it| (it.file(), it.reading.layer.clone()))
        });
        let mut beside = Beside { dataset: &dataset, warnings: Vec::new() };
        let (sites, site_properties) =
            sites.map(|it| beside.points(it, SITES_LAYER)).transpose()?.unzip();
        let streets = network.map(|it| beside.streets(it, network_cost.as_deref())).transpose()?;
        let within = within.map(|it| beside.areas(it, streets.is_some())).transpose()?;
        let existing =
            existing.map(|it| beside.points(it.geometry_only(), EXISTING_LAYER)).transpose()?;
        let mut siting = Siting {
            streets,
            network: None,
            sites,
            site_properties: site_properties.unwrap_or_default(),
            within,
            existing: existing.unwrap_or_default().0,
            files: SitingFiles {
                sites: sites_file,
                within: within_file,
                existing: existing_file,
                sites_layer,
                within_layer,
                existing_layer,
                network: network_file,
                network_layer,
                network_cost,
            },
        };
        let mut warnings = beside.warnings;
        siting.connect(&dataset, &names, &mut warnings)?;
        if let Geometry::Plane(plane) = &mut dataset.geometry
            && let Some(ground) = plane.space.ground.as_mut().filter(|_| !siting.is_free())
        {
            ground.pin_centers(siting.within.as_ref().map_or(0.0, |it| it.deviation));
        }
        Ok(Problem {
            dataset: Arc::new(dataset),
            siting: Arc::new(siting),
            demand,
            quota,
            warnings,
        })
    }
}

impl Problem {
    /// Begins with centers that may stand anywhere.
    pub fn builder(dataset: Dataset) -> ProblemBuilder {
        ProblemBuilder {
            dataset,
            sites: None,
            within: None,
            existing: None,
            network: None,
            network_cost: None,
            demand: Demand::Every,
            is_whole: false,
        }
    }

    /// The objects.
    pub fn dataset(&self) -> &Dataset {
        &self.dataset
    }

    /// The unit of its distances, if it is known.
    pub fn unit(&self) -> Option<&'static str> {
        self.dataset.unit().filter(|_| self.siting.files.network_cost.is_none())
    }

    /// What was left out or assumed in building it. The dataset has [its own](Dataset::warnings).
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Sentences on what was read, how it was understood, and the conditions on the centers.
    pub fn description(&self) -> String {
        self.dataset.description() + &self.conditions()
    }

    /// Sentences, each after a line break.
    pub(crate) fn conditions(&self) -> String {
        self.siting.description() + &self.demand.description(&self.dataset)
    }

    /// The smallest radius that meets the demand.
    pub(crate) fn radius_for(&self, services: &[Service]) -> f64 {
        let distances = services.iter().map(|service| service.distance);
        match &self.quota {
            Some(quota) => quota.radius(distances.enumerate()).unwrap_or(0.0),
            None => distances.fold(0.0, f64::max),
        }
    }

    /// For each object, whether it is within `radius`. A tie counts, up to the object's own rounding.
    pub(crate) fn reached(&self, services: &[Service], radius: f64) -> Vec<bool> {
        let (tied, resolution, negligible) =
            (radius * (1.0 + TIE), self.resolution(), self.negligible());
        let is_reached = |(object, &Service { distance, .. }): (usize, &Service)| {
            let is_own = || {
                self.has_one_resolution()
                    || distance <= tied + LOCAL_ROUNDING * self.dataset.magnitude_of(object)
            };
            distance <= tied || distance <= negligible.max(tied + resolution) && is_own()
        };
        services.iter().enumerate().map(is_reached).collect()
    }

    /// The objects, if every point of them must be reached and they are more than points.
    pub(crate) fn whole(&self) -> Option<&Plane> {
        let has_extent = |plane: &&Plane| {
            plane.objects.iter().any(|it| it.as_disk().is_none_or(|it| it.1 > 0.0))
        };
        self.dataset.plane().filter(|_| self.demand == Demand::Whole).filter(has_extent)
    }

    /// The same conditions on the centers, for touching other objects.
    pub(crate) fn about(&self, dataset: Dataset) -> Self {
        Self { dataset: dataset.into(), demand: Demand::Every, quota: None, ..self.clone() }
    }

    /// The ground, if no map of it will do for the search.
    pub(crate) fn beyond_map(&self) -> Option<&Ground> {
        self.dataset.ground().filter(|it| it.wide().is_some() || !self.siting.fits_plane())
    }

    /// The files that nothing may be saved over.
    pub(crate) fn inputs(&self) -> Vec<&Path> {
        self.siting.files.paths().chain(self.dataset.file.as_deref()).collect()
    }

    /// A radius up to this is rounding or the deviation of chords, and counts as zero.
    pub(crate) fn negligible(&self) -> f64 {
        self.resolution()
            + 2.0
                * self
                    .dataset
                    .ground()
                    .filter(|_| self.siting.network.is_none())
                    .map_or(0.0, |ground| ground.deviation)
    }

    /// For each of `count` centers, its share of what is negligible or cannot be told apart. One record
    /// with huge coordinates must not set that for the clusters that it is not in.
    pub(crate) fn rounding_shares(
        &self,
        assignment: impl Iterator<Item = usize>,
        count: usize,
    ) -> Vec<f64> {
        if self.has_one_resolution() {
            return vec![1.0; count];
        }
        let mut magnitudes: Vec<f64> = vec![0.0; count];
        for (object, center) in assignment.enumerate() {
            magnitudes[center] = magnitudes[center].max(self.dataset.magnitude_of(object));
        }
        let resolution = self.resolution().max(f64::MIN_POSITIVE);
        magnitudes
            .iter()
            .map(|magnitude| (LOCAL_ROUNDING * magnitude / resolution).min(1.0))
            .collect()
    }

    fn has_one_resolution(&self) -> bool {
        self.dataset.ground().is_some() || self.siting.network.is_some()
    }

    /// Distances that differ by less than this cannot be told apart.
    pub(crate) fn resolution(&self) -> f64 {
        match self.siting.streets.as_ref().zip(self.siting.network.as_ref()) {
            Some((streets, network)) if streets.cost.is_some() => network.resolution(),
            Some((_, network)) => network.resolution().max(self.resolution_of_places()),
            None => self.resolution_of_places(),
        }
    }

    /// The same for coordinates.
    pub(crate) fn resolution_of_places(&self) -> f64 {
        self.dataset.resolution(
            self.siting
                .within
                .as_ref()
                .and_then(|it| it.in_plane.as_ref())
                .map_or(0.0, |it| it.bounds().magnitude()),
        )
    }
}
