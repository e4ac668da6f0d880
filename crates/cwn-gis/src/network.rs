//! Streets and tables of costs, as the solvers take them.

use std::path::PathBuf;

use cwn_solvers::network::{self, Network};

use crate::answer::Answer;
use crate::dataset::{Dataset, Plane};
use crate::message::{Error, Warning};
use crate::siting::{Place, Siting};
use crate::streets::Streets;

impl Siting {
    /// Joins the objects and the places to any streets, or takes the sites of a table of costs. `names`
    /// are those of the sites, the allowed places and the existing centers.
    pub(crate) fn connect(
        &mut self,
        dataset: &Dataset,
        names: &[PathBuf; 3],
        warnings: &mut Vec<Warning>,
    ) -> Result<(), Error> {
        let network = match (self.streets.take().zip(dataset.plane()), dataset.costs()) {
            (Some((mut streets, plane)), _) => {
                warnings
                    .extend(Warning::all_in(&dataset.name, streets.join_objects(dataset, plane)));
                self.join(&mut streets, plane, names, warnings)?;
                let rounding = streets.pace * dataset.resolution(0.0) / 128.0;
                along(self.streets.insert(streets)).map(|it| it.rounded_by(rounding))
            }
            (None, Some(costs)) => {
                (self.sites, self.site_properties) = (
                    Some((0..costs.site_count).map(Place::nowhere).collect()),
                    costs.sites.clone(),
                );
                Network::of_costs(
                    costs.site_count,
                    dataset.len(),
                    costs.pairs.iter().map(|it| (it.site as usize, it.object as usize, it.cost)),
                )
            }
            (None, None) => return Ok(()),
        };
        self.network = Some(network.map_err(|cause| dataset.error(cause.to_string()))?);
        Ok(())
    }

    /// Where the new and then the existing centers of an answer join the streets. `None` if one is not
    /// on them.
    pub(crate) fn on_streets(&self, answer: &Answer) -> Option<Vec<network::Place>> {
        let streets = self.streets.as_ref()?;
        let new: Option<Vec<network::Place>> =
            match (self.sites.as_ref().zip(streets.sites.as_ref()), &answer.sites) {
                (Some((sites, joined)), Some(chosen)) => chosen
                    .iter()
                    .map(|it| {
                        Some(joined[sites.binary_search_by_key(it, |site| site.position).ok()?])
                    })
                    .collect(),
                (None, None) => {
                    answer.center_streets.as_ref()?.iter().map(|&it| streets.place(it)).collect()
                }
                _ => None,
            };
        new.filter(|it| it.len() == answer.centers.len())
            .map(|it| [&it[..], &streets.existing].concat())
    }

    fn join(
        &self,
        streets: &mut Streets,
        plane: &Plane,
        [sites, within, existing]: &[PathBuf; 3],
        warnings: &mut Vec<Warning>,
    ) -> Result<(), Error> {
        let mut join = |places: &[Place], name: &PathBuf| {
            let (joined, warning) = streets.join_points(
                &places.iter().map(|it| (it.in_plane, it.position)).collect::<Vec<_>>(),
                plane,
            );
            warnings.extend(Warning::all_in(name, warning));
            joined
        };
        (streets.sites, streets.existing) =
            (self.sites.as_ref().map(|it| join(it, sites)), join(&self.existing, existing));
        if let Some(places) = self.within.as_ref().and_then(|it| it.in_plane.as_ref()) {
            streets.confine(places, plane.space.resolution(places.bounds().magnitude()));
        }
        match streets.stretches.as_deref() {
            Some([]) => Err(Error::in_file(
                within,
                "no street runs on these lines or in these areas; give some that one does",
            )),
            _ => Ok(()),
        }
    }
}

fn along(streets: &Streets) -> Result<Network, cwn_solvers::Error> {
    let edges = streets.edges.iter().map(|it| (it.ends[0] as usize, it.ends[1] as usize, it.cost));
    let network = Network::new(edges, streets.objects.iter().copied())?
        .existing(streets.existing.iter().copied())?;
    match (&streets.sites, &streets.stretches) {
        (Some(sites), _) => network.sites(sites.iter().copied()),
        (None, Some(stretches)) => network.within(stretches.iter().copied()),
        (None, None) => Ok(network),
    }
}
