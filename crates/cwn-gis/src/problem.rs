//! The objects, and the conditions on the centers.

use std::path::PathBuf;
use std::sync::Arc;

use crate::dataset::{Dataset, Siting, Source};
use crate::message::words::{counted, quoted};
use crate::message::{Cause, Error, Remarks, Warning};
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
    /// The working directory that those are named from.
    pub(crate) folder: PathBuf,
    remarks: Remarks,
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
    /// they share a vertex, or one ends on another. Anything else joins them at their nearest point, and the straight way there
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
        let (files, literal, mut remarks) =
            (self.files.named(), self.dataset.reading.literal, Vec::new());
        let is_on_map = self.dataset.plane().is_some_and(|it| it.mapping.is_projected());
        let again = (is_on_map && !literal).then(|| self.files.clone());
        let mut space = space::choose(self.dataset, self.files, demand, &mut remarks)?;
        // A projection must be true over all the files together.
        if let Some(files) = again.filter(|_| remarks.iter().any(|it| it.is(Cause::Distorted)))
            && let Some(dataset) = space.conditions().dataset.on_ground()
        {
            remarks.clear();
            space = space::choose(dataset, files, demand, &mut remarks)?;
        }
        let (dataset, remarks) =
            (space.conditions().dataset.clone(), Remarks::settle(remarks, literal)?);
        let folder = std::env::current_dir().unwrap_or_default();
        Ok(Problem { dataset, space, demand, files, folder, remarks })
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
        &self.remarks.warnings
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
        let lines = [self.remarks.roles.clone()].into_iter().chain(streets).chain(siting);
        lines.chain([self.demand.description(&self.dataset)]).collect()
    }

    pub(crate) fn siting(&self) -> &Siting {
        &self.space.conditions().siting
    }

    /// The files that nothing may be saved over.
    pub(crate) fn inputs(&self) -> Vec<PathBuf> {
        let further = self.files.paths().map(|it| self.folder.join(it));
        further.chain(self.dataset.files.iter().cloned()).collect()
    }
}
