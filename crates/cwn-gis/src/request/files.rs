//! The files beside that of the objects.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::dataset::{Points, Siting, Source};
use crate::message::flag::{EXISTING_LAYER, SITES_LAYER};
use crate::message::{Error, Flag};

/// Each is read with the dataset's options where it has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct SideFiles {
    pub(crate) sites: Option<Source>,
    pub(crate) within: Option<Source>,
    pub(crate) existing: Option<Source>,
    pub(crate) network: Option<Source>,
    pub(crate) network_cost: Option<String>,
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
        let all = [&self.sites, &self.within, &self.existing, &self.network];
        all.into_iter().flatten().map(PathBuf::as_path)
    }

    /// With paths that JSON can hold. `None` if there is nothing to record.
    pub(crate) fn recorded(&self) -> Option<Self> {
        let all = [&self.sites, &self.within, &self.existing, &self.network];
        let [sites, within, existing, network] =
            all.map(|path| path.as_ref().map(|it| it.to_string_lossy().into_owned().into()));
        let recorded = Self { sites, within, existing, network, ..self.clone() };
        (self.paths().next().is_some() || self.network_cost.is_some()).then_some(recorded)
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
        Ok(Siting { sites, within: None, existing: existing.unwrap_or_default() })
    }

    pub(crate) fn named(&self) -> SitingFiles {
        let file = |source: &Option<Source>| source.as_ref()?.file();
        let layer = |source: &Option<Source>| source.as_ref()?.reading.layer.clone();
        SitingFiles {
            sites: file(&self.sites),
            within: file(&self.within),
            existing: file(&self.existing),
            network: file(&self.network),
            sites_layer: layer(&self.sites),
            within_layer: layer(&self.within),
            existing_layer: layer(&self.existing),
            network_layer: layer(&self.network),
            network_cost: self.network_cost.clone(),
        }
    }

    /// With the `named` files where these say nothing.
    pub(crate) fn or(self, named: SitingFiles) -> Self {
        let source = |file: Option<PathBuf>, layer: Option<String>| {
            file.map(|file| layer.into_iter().fold(Source::from(file), Source::layer))
        };
        let is_open = self.sites.is_none() && self.within.is_none();
        Self {
            sites: self.sites.or(source(named.sites, named.sites_layer).filter(|_| is_open)),
            within: self.within.or(source(named.within, named.within_layer).filter(|_| is_open)),
            existing: self.existing.or(source(named.existing, named.existing_layer)),
            network: self.network.or(source(named.network, named.network_layer)),
            network_cost: self.network_cost.or(named.network_cost),
        }
    }
}
