//! The objects, and the conditions on the centers.

use std::path::Path;
use std::sync::Arc;

use crate::dataset::{Dataset, Siting, Source};
use crate::message::words::{counted, quoted};
use crate::message::{Error, Warning};
use crate::request::{Demand, Request, SideFiles, SitingFiles};
use crate::space::{self, Space};

/// A dataset, and where its centers may stand. It answers any number of questions, and is cheap to
/// clone.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) dataset: Arc<Dataset>,
    pub(crate) space: Arc<dyn Space>,
    pub(crate) demand: Demand,
    pub(crate) files: SitingFiles,
    warnings: Vec<Warning>,
}

/// States a [`Problem`]. Its sources are read with the dataset's options where they have none.
#[derive(Clone, Debug)]
#[must_use]
pub struct ProblemBuilder {
    dataset: Dataset,
    files: SideFiles,
    demand: Demand,
    is_whole: bool,
}

impl ProblemBuilder {
    /// Allows centers only at these points, in place of any earlier limit on where they go. For a table of costs, it
    /// names some of the table's sites.
    pub fn sites(mut self, points: impl Into<Source>) -> Self {
        (self.files.sites, self.files.within) = (Some(points.into()), None);
        self
    }

    /// Allows centers only on these lines or in these areas, in place of any earlier limit.
    pub fn within(mut self, places: impl Into<Source>) -> Self {
        (self.files.sites, self.files.within) = (None, Some(places.into()));
        self
    }

    /// Lets these points serve as centers at no cost. For a table of costs, it names those.
    pub fn existing(mut self, points: impl Into<Source>) -> Self {
        self.files.existing = Some(points.into());
        self
    }

    /// Lets distances run along these lines, both ways, and centers stand on them. Lines join where
    /// they share a vertex. Anything else joins them at their nearest point, and the straight way there
    /// counts.
    pub fn network(mut self, lines: impl Into<Source>) -> Self {
        self.files.network = Some(lines.into());
        self
    }

    /// Counts this property of each of those lines, such as minutes, in place of its length. The way to
    /// a line is then free.
    pub fn network_cost(mut self, name: impl Into<String>) -> Self {
        self.files.network_cost = Some(name.into());
        self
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
        let demand = if self.is_whole { self.demand.whole()? } else { self.demand };
        let (files, mut warnings) = (self.files.named(), Vec::new());
        let space = space::choose(self.dataset, self.files, demand, &mut warnings)?;
        Ok(Problem { dataset: space.conditions().dataset.clone(), space, demand, files, warnings })
    }

    /// With the files and the demand of an earlier `request`, where it names no others.
    pub(crate) fn or(self, request: &Request) -> Self {
        let given = Some(self.demand).filter(|&it| it != Demand::Every);
        let demand = given.or(request.demand()).unwrap_or_default();
        Self { files: self.files.or(request.siting.clone().unwrap_or_default()), demand, ..self }
    }
}

impl Problem {
    /// Begins with centers that may stand anywhere.
    pub fn builder(dataset: Dataset) -> ProblemBuilder {
        let files = SideFiles::default();
        ProblemBuilder { dataset, files, demand: Demand::Every, is_whole: false }
    }

    /// The objects.
    pub fn dataset(&self) -> &Dataset {
        &self.dataset
    }

    /// The unit of its distances, if it is known.
    pub fn unit(&self) -> Option<&'static str> {
        self.space.conditions().unit
    }

    /// What was left out or assumed in building it. The dataset has [its own](Dataset::warnings).
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Sentences on what was read, how it was understood, and the conditions on the centers.
    pub fn description(&self) -> String {
        self.dataset.description() + &self.conditions(true)
    }

    /// Sentences, each after a line break. Where new centers go only matters to a question that `places_centers`.
    pub(crate) fn conditions(&self, places_centers: bool) -> String {
        let streets = self.space.streets().map(|it| {
            let cost = it.cost.as_ref().map(|name| format!(", and count their {}", quoted(name)));
            let cost = cost.unwrap_or_default();
            format!("\nDistances run along {}{cost}.", counted(it.edges.len(), "street segment"))
        });
        let siting = places_centers.then(|| self.siting().description());
        streets.into_iter().chain(siting).chain([self.demand.description(&self.dataset)]).collect()
    }

    pub(crate) fn siting(&self) -> &Siting {
        &self.space.conditions().siting
    }

    /// The files that nothing may be saved over.
    pub(crate) fn inputs(&self) -> Vec<&Path> {
        self.files.paths().chain(self.dataset.file.as_deref()).collect()
    }
}
