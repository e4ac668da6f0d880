//! The files beside that of the objects.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::dataset::{Points, Siting, Source};
use crate::input::Reading;
use crate::message::flag::{EXISTING_LAYER, SITES_LAYER};
use crate::message::{Error, Flag};
use crate::streets::Traffic;

/// Each is read with the dataset's options where it has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct SideFiles {
    pub(crate) sites: Option<Source>,
    pub(crate) within: Option<Source>,
    pub(crate) existing: Option<Source>,
    pub(crate) network: Option<Source>,
    pub(crate) traffic: Traffic,
    pub(crate) skips_unreachable: bool,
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
    #[serde(flatten)]
    pub(crate) traffic: Traffic,
    /// Whether objects that no allowed place reaches are left out
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) skip_unreachable: bool,
    /// The columns of the --sites file
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) sites_coords: Vec<String>,
    /// The columns of the --existing file
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) existing_coords: Vec<String>,
    /// The conditions on the records of the --sites file
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) sites_where: Vec<String>,
    /// The conditions on the records of the --within file
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) within_where: Vec<String>,
    /// The conditions on the records of the --existing file
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) existing_where: Vec<String>,
    /// The conditions on the records of the --network file
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) network_where: Vec<String>,
}

impl SitingFiles {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        let all = [&self.sites, &self.within, &self.existing, &self.network];
        all.into_iter().flatten().map(PathBuf::as_path)
    }

    /// With paths that JSON can hold. `None` if there is nothing to record.
    pub(crate) fn recorded(&self) -> Option<Self> {
        let all = [&self.sites, &self.within, &self.existing, &self.network];
        let [sites, within, existing, network] =
            all.map(|path| path.as_ref().map(|it| it.to_string_lossy().into_owned().into()));
        let recorded = Self { sites, within, existing, network, ..self.clone() };
        (self.paths().next().is_some()
            || self.traffic != Traffic::default()
            || self.skip_unreachable)
            .then_some(recorded)
    }
}

impl SideFiles {
    /// Has `read` take the sites and the existing centers, each with the option that chooses its layer.
    pub(crate) fn points(
        &mut self,
        mut read: impl FnMut(Source, Flag) -> Result<Points, Error>,
    ) -> Result<Siting, Error> {
        let sites = self.sites.take().map(|it| read(it, SITES_LAYER)).transpose()?;
        let existing = self.existing.take().map(|it| read(it, EXISTING_LAYER)).transpose()?;
        let (existing, skips_unreachable) = (existing.unwrap_or_default(), self.skips_unreachable);
        Ok(Siting { sites, existing, skips_unreachable, ..Siting::default() })
    }

    pub(crate) fn named(&self) -> SitingFiles {
        let file = |source: &Option<Source>| source.as_ref()?.file();
        let [sites, within, existing, network] =
            [&self.sites, &self.within, &self.existing, &self.network]
                .map(|source| source.as_ref().map(|it| it.reading.clone()).unwrap_or_default());
        SitingFiles {
            sites: file(&self.sites),
            within: file(&self.within),
            existing: file(&self.existing),
            network: file(&self.network),
            sites_layer: sites.layer,
            within_layer: within.layer,
            existing_layer: existing.layer,
            network_layer: network.layer,
            traffic: self.traffic.clone(),
            skip_unreachable: self.skips_unreachable,
            sites_coords: sites.coords,
            existing_coords: existing.coords,
            sites_where: sites.selection,
            within_where: within.selection,
            existing_where: existing.selection,
            network_where: network.selection,
        }
    }

    /// With the `named` files where these say nothing.
    pub(crate) fn or(self, named: SitingFiles) -> Self {
        let source = |file: Option<PathBuf>, layer, coords, selection| {
            let mut source = Source::from(file?);
            source.reading = Reading { layer, coords, selection, ..source.reading };
            Some(source)
        };
        let sites = source(named.sites, named.sites_layer, named.sites_coords, named.sites_where);
        let within = source(named.within, named.within_layer, Vec::new(), named.within_where);
        let existing = source(
            named.existing,
            named.existing_layer,
            named.existing_coords,
            named.existing_where,
        );
        let network = source(named.network, named.network_layer, Vec::new(), named.network_where);
        Self {
            sites: self.sites.or(sites),
            within: self.within.or(within),
            existing: self.existing.or(existing),
            network: self.network.or(network),
            traffic: self.traffic.or(named.traffic),
            skips_unreachable: self.skips_unreachable || named.skip_unreachable,
        }
    }
}
