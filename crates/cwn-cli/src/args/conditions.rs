//! What must be reached, where centers may stand, and how distances run.

use std::path::{Path, PathBuf};

use clap::Args;
use cwn_gis::{Dataset, Problem, ProblemBuilder, Source};

use super::values::{share_to_reach, whole_number};

#[derive(Debug, Default, Args)]
pub(crate) struct Conditions {
    /// The property that weighs each object, such as its people [default: 1 for each]
    #[arg(long, value_name = "NAME", help_heading = "Demand")]
    weight: Option<String>,
    /// Reach at least this share of the weight, as in 0.95 or 95%
    #[arg(long, value_name = "S", conflicts_with = "outliers", help_heading = "Demand")]
    #[arg(value_parser = share_to_reach, allow_hyphen_values = true)]
    share: Option<f64>,
    /// Leave out at most this many objects
    #[arg(long, value_name = "N", help_heading = "Demand")]
    #[arg(value_parser = whole_number, allow_negative_numbers = true)]
    outliers: Option<usize>,
    /// Reach every point of every object, not just its nearest; centers may share an object
    #[arg(long, help_heading = "Demand")]
    whole: bool,
    /// Place centers only at the points of this file; with --matrix, at the sites that it names
    #[arg(long, value_name = "FILE", conflicts_with = "within", help_heading = "Siting")]
    sites: Option<PathBuf>,
    /// Place centers only on the lines or in the areas of this file
    #[arg(long, value_name = "FILE", help_heading = "Siting")]
    within: Option<PathBuf>,
    /// Let the points of this file serve as centers at no cost; with --matrix, the sites that it names
    #[arg(long, value_name = "FILE", help_heading = "Siting")]
    existing: Option<PathBuf>,
    /// The layer of the --sites file
    #[arg(long, value_name = "NAME", requires = "sites", help_heading = "Siting")]
    sites_layer: Option<String>,
    /// The layer of the --within file
    #[arg(long, value_name = "NAME", requires = "within", help_heading = "Siting")]
    within_layer: Option<String>,
    /// The layer of the --existing file
    #[arg(long, value_name = "NAME", requires = "existing", help_heading = "Siting")]
    existing_layer: Option<String>,
    #[command(flatten)]
    network: NetworkArgs,
}

#[derive(Clone, Debug, Default, Args)]
pub(crate) struct NetworkArgs {
    /// Let distances run along the lines of this file, and centers stand on them
    #[arg(long, value_name = "FILE", conflicts_with = "matrix", help_heading = "Streets")]
    network: Option<PathBuf>,
    /// The layer of the --network file
    #[arg(long, value_name = "NAME", requires = "network", help_heading = "Streets")]
    network_layer: Option<String>,
    /// The property with each line's cost, such as minutes, to count in place of its length
    #[arg(long, value_name = "NAME", requires = "network", help_heading = "Streets")]
    network_cost: Option<String>,
}

impl From<NetworkArgs> for Conditions {
    fn from(network: NetworkArgs) -> Self {
        Self { network, ..Self::default() }
    }
}

impl Conditions {
    pub(crate) fn weighed(&self, source: Source) -> Source {
        self.weight.iter().fold(source, Source::weight)
    }

    pub(crate) fn builder(
        &self,
        dataset: Dataset,
        open: impl Fn(&Path) -> Source,
    ) -> ProblemBuilder {
        let builder = self.share.into_iter().fold(Problem::builder(dataset), ProblemBuilder::share);
        let builder = self.outliers.into_iter().fold(builder, ProblemBuilder::outliers);
        let builder = self
            .sites
            .iter()
            .fold(builder, |it, file| it.sites(layered(open(file), &self.sites_layer)));
        let builder = self
            .within
            .iter()
            .fold(builder, |it, file| it.within(layered(open(file), &self.within_layer)));
        let builder = if self.whole { builder.whole() } else { builder };
        let NetworkArgs { network, network_layer, network_cost } = &self.network;
        let builder =
            network.iter().fold(builder, |it, file| it.network(layered(open(file), network_layer)));
        let builder = network_cost.iter().fold(builder, ProblemBuilder::network_cost);
        self.existing
            .iter()
            .fold(builder, |it, file| it.existing(layered(open(file), &self.existing_layer)))
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        [&self.sites, &self.within, &self.existing, &self.network.network]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path)
    }
}

pub(super) fn layered(source: Source, layer: &Option<String>) -> Source {
    layer.iter().fold(source, Source::layer)
}
