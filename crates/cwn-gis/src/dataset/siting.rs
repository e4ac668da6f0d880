//! Where centers may stand, and where some stand already.

use std::path::Path;

use cwn_geom::{Object, Objects, Point};
use cwn_solvers::model::{Placement, Places};
use cwn_solvers::network;

use super::names;
use crate::input::Properties;
use crate::message::flag::SITES;
use crate::message::words::counted;
use crate::message::{Error, Warning};
use crate::projection::{Mapping, Within};

#[derive(Debug, Default)]
pub(crate) struct Siting {
    pub(crate) sites: Option<Points>,
    /// How many more their file has, outside the allowed shapes.
    pub(crate) sites_outside: usize,
    /// Only without sites.
    pub(crate) within: Option<Within>,
    pub(crate) existing: Points,
    /// Whether objects that none of these reach are left out.
    pub(crate) skips_unreachable: bool,
}

/// The places of one file, in its order.
#[derive(Debug, Default)]
pub(crate) struct Points {
    pub(crate) places: Vec<Place>,
    /// What their records say.
    pub(crate) properties: Properties,
    /// For each place, if it was chosen by its name. Otherwise the properties may have one.
    pub(crate) names: Vec<String>,
    /// If some are areas, all of them in the plane.
    pub(crate) shapes: Option<Objects>,
}

/// Where a center stands or could, in any space.
#[derive(Clone, Debug, Default)]
pub(crate) struct Place {
    /// Those of the main file. A table of costs has none.
    pub(crate) coordinates: Vec<f64>,
    /// If it comes from a file, that of its record.
    pub(crate) position: Option<usize>,
    /// Where it joins the streets, or which site of a table of costs it is.
    pub(crate) on_routes: Option<network::Place>,
}

impl Place {
    pub(crate) fn at(coordinates: impl Into<Vec<f64>>) -> Self {
        Self { coordinates: coordinates.into(), ..Self::default() }
    }

    /// Its first two coordinates, with 0 for those that it lacks.
    pub(crate) fn point(&self) -> Point {
        let along = |axis: usize| self.coordinates.get(axis).copied().unwrap_or(0.0);
        Point::new(along(0), along(1))
    }
}

impl Points {
    /// The one that comes from the record at this position.
    pub(crate) fn of_record(&self, position: usize) -> Option<&Place> {
        self.index_of(Some(position)).map(|at| &self.places[at])
    }

    fn index_of(&self, position: Option<usize>) -> Option<usize> {
        self.places.binary_search_by_key(&position, |it| it.position).ok()
    }

    /// Those of some of its places, if any has one.
    pub(crate) fn names(&self, places: &[Place]) -> Option<Vec<String>> {
        let names: Vec<String> = match self.names.is_empty() {
            true => names::of_records(&self.properties, places.iter().filter_map(|it| it.position)),
            false => places
                .iter()
                .filter_map(|it| Some(self.names[self.index_of(it.position)?].clone()))
                .collect(),
        };
        names.iter().any(|name| !name.is_empty()).then_some(names)
    }
}

impl Siting {
    /// Lets new centers stand only `within` the shapes of a `file`: on the sites there, or else anywhere there.
    pub(crate) fn confine(
        &mut self,
        within: Within,
        mapping: &Mapping,
        file: &Path,
        warnings: &[Warning],
    ) -> Result<(), Error> {
        let Some(Points { places, shapes, .. }) = &mut self.sites else {
            self.within = Some(within);
            return Ok(());
        };
        let points: Vec<Point> = places.iter().map(Place::point).collect();
        let is_kept: Vec<bool> = mapping.are_within(&points, &within);
        let kept = || (0..points.len()).filter(|&at| is_kept[at]);
        *places = kept().map(|at| places[at].clone()).collect();
        *shapes = shapes.as_ref().map(|all| kept().map(|at| all.object(at)).collect());
        self.sites_outside = points.len() - places.len();
        let cause = format!(
            "no site lies on these lines or in these areas; give some that hold one, or leave {SITES} out"
        );
        if places.is_empty() {
            Err(Error::in_file(file, cause).explained_by(warnings))
        } else {
            Ok(())
        }
    }

    pub(crate) fn is_free(&self) -> bool {
        self.sites.is_none() && self.within.is_none() && self.existing.places.is_empty()
    }

    /// The lines and areas where centers may stand, in the plane.
    pub(crate) fn allowed_shapes(&self) -> impl Iterator<Item = Object<'_>> {
        self.within.iter().flat_map(|it| &it.in_plane).flat_map(|it| it.iter())
    }

    /// As the solvers take it. The `region` counts unless there are sites.
    pub(crate) fn placement<P, R: ?Sized>(
        &self,
        place: impl Fn(&Place) -> P,
        region: Option<std::sync::Arc<R>>,
    ) -> Placement<P, R> {
        let places = match &self.sites {
            Some(sites) => Places::Sites(sites.places.iter().map(&place).collect()),
            None => region.map_or(Places::Anywhere, Places::Within),
        };
        Placement::new(places, self.existing.places.iter().map(place))
    }

    /// The sites with these indices, if there are any.
    pub(crate) fn chosen(&self, indices: Option<&[usize]>) -> Option<Vec<Place>> {
        let (indices, sites) = indices.zip(self.sites.as_ref())?;
        Some(indices.iter().map(|&at| sites.places[at].clone()).collect())
    }

    /// Some new centers, and then the existing ones.
    pub(crate) fn with_existing(&self, centers: &[Place]) -> Vec<Place> {
        [centers, &self.existing.places].concat()
    }

    /// Sentences on where new centers go, each after a line break.
    pub(crate) fn description(&self) -> String {
        let sites = self.sites.as_ref().map(|it| counted(it.places.len(), "allowed site"));
        let sites = sites.map(|it| match self.sites_outside {
            0 => format!("\nCenters go on {it}."),
            count => {
                let others: String = counted(count, "other");
                format!("\nCenters go on {it}, not on {others} outside the allowed shapes.")
            }
        });
        let within = self.within.as_ref().map(|it| counted(it.count, "allowed shape"));
        let within = within.map(|it| format!("\nCenters go within {it}."));
        let existing = Some(self.existing.places.len()).filter(|&count| count > 0);
        let existing = existing
            .map(|count| format!("\nNew centers add to {}.", counted(count, "existing center")));
        sites.into_iter().chain(within).chain(existing).collect()
    }
}
