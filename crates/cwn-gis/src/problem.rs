//! The objects, and the conditions on the centers.

use std::path::Path;
use std::sync::Arc;

use crate::answer::SitingFiles;
use crate::dataset::{Dataset, Geometry};
use crate::error::{Error, Warning};
use crate::siting::{Beside, Siting};
use crate::source::Source;

/// A dataset, and where its centers may stand. It answers any number of questions, and is cheap to
/// clone.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) dataset: Arc<Dataset>,
    pub(crate) siting: Arc<Siting>,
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

    /// Reads the sources, and brings them into the dataset's coordinates.
    pub fn build(self) -> Result<Problem, Error> {
        let Self { mut dataset, sites, within, existing } = self;
        let [
            (sites_file, sites_layer),
            (within_file, within_layer),
            (existing_file, existing_layer),
        ] = [&sites, &within, &existing].map(|source| {
            source.as_ref().map_or((None, None), |it| (it.file(), it.reading.layer.clone()))
        });
        let mut beside = Beside { dataset: &dataset, warnings: Vec::new() };
        let siting = Siting {
            sites: sites.map(|it| beside.points(it, "--sites-layer")).transpose()?,
            within: within.map(|it| beside.areas(it)).transpose()?,
            existing: existing
                .map_or(Ok(Vec::new()), |it| beside.points(it, "--existing-layer"))?,
            files: SitingFiles {
                sites: sites_file,
                within: within_file,
                existing: existing_file,
                sites_layer,
                within_layer,
                existing_layer,
            },
        };
        let warnings = beside.warnings;
        if let Geometry::Plane(plane) = &mut dataset.geometry
            && let Some(ground) = plane.space.ground.as_mut().filter(|_| !siting.is_free())
        {
            ground.pin_centers();
        }
        Ok(Problem { dataset: Arc::new(dataset), siting: Arc::new(siting), warnings })
    }
}

impl Problem {
    /// Begins with centers that may stand anywhere.
    pub fn builder(dataset: Dataset) -> ProblemBuilder {
        ProblemBuilder { dataset, sites: None, within: None, existing: None }
    }

    /// The objects.
    pub fn dataset(&self) -> &Dataset {
        &self.dataset
    }

    /// What was left out or assumed in building it. The dataset has [its own](Dataset::warnings).
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Sentences on what was read, how it was understood, and the conditions on the centers.
    pub fn description(&self) -> String {
        self.dataset.description() + &self.siting.description()
    }

    /// The files that nothing may be saved over.
    pub(crate) fn inputs(&self) -> Vec<&Path> {
        self.siting.files.paths().chain(self.dataset.file.as_deref()).collect()
    }

    /// Distances that differ by less than this cannot be told apart.
    pub(crate) fn resolution(&self) -> f64 {
        self.dataset
            .resolution(self.siting.within.as_ref().map_or(0.0, |it| it.bounds().magnitude()))
    }
}
