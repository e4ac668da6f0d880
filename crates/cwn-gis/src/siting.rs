//! Where centers may stand and where some stand already, from files of their own.

use std::path::Path;
use std::sync::Arc;

use cwn_geom::{Object, Objects, Point, Shape};
use cwn_solvers::Options;
use cwn_solvers::network::Network;

use crate::answer::SitingFiles;
use crate::dataset::{Dataset, Geometry, Plane};
use crate::input::{Contents, Layer, Properties, Reading, Records};
use crate::message::Location::Record;
use crate::message::flag::{
    EXISTING, NETWORK, NETWORK_COST, NETWORK_LAYER, SITES, WITHIN, WITHIN_LAYER,
};
use crate::message::words::{counted, quoted};
use crate::message::{Error, Fault, Flag, Warning, fault};
use crate::source::Source;
use crate::space::{Allowed, Ground, Space};
use crate::streets::Streets;

/// A vertex of a further file is wild if its coordinates are so many times the objects' own, and so many times
/// their extent. Its rounding would then show in their distances.
const WILD: [f64; 2] = [100.0, 1e6];

#[derive(Debug, Default)]
pub(crate) struct Siting {
    pub(crate) sites: Option<Vec<Place>>,
    /// What the records of the sites say.
    pub(crate) site_properties: Properties,
    pub(crate) within: Option<Allowed>,
    pub(crate) existing: Vec<Place>,
    pub(crate) streets: Option<Streets>,
    /// What the solvers take, if distances run along streets or come from a table.
    pub(crate) network: Option<Network>,
    pub(crate) files: SitingFiles,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Place {
    /// In the coordinates of the main file.
    pub(crate) in_file: Point,
    pub(crate) in_plane: Point,
    /// Among balls, the coordinates after the first two.
    further: Box<[f64]>,
    /// Of its record in its own file.
    pub(crate) position: usize,
}

impl Place {
    /// A site of a table of costs.
    pub(crate) fn nowhere(position: usize) -> Self {
        Self { position, ..Self::default() }
    }

    pub(crate) fn coordinates(&self) -> Vec<f64> {
        [&[self.in_file.x, self.in_file.y], &self.further[..]].concat()
    }
}

impl Siting {
    pub(crate) fn is_free(&self) -> bool {
        self.sites.is_none()
            && self.within.is_none()
            && self.existing.is_empty()
            && self.network.is_none()
    }

    /// Whether the plane of the search can hold the allowed places.
    pub(crate) fn fits_plane(&self) -> bool {
        self.within.as_ref().is_none_or(|it| it.in_plane.is_some())
    }

    pub(crate) fn in_plane(&self, options: Options) -> Options {
        self.applied(
            options,
            |place| place.in_plane,
            self.within.as_ref().and_then(|it| it.in_plane.clone()),
        )
    }

    pub(crate) fn on_globe(&self, options: Options, ground: &Ground) -> Options {
        self.applied(
            options,
            |place| ground.decoded(place.in_file),
            self.within.as_ref().and_then(|it| it.in_degrees.clone()),
        )
    }

    pub(crate) fn in_space(&self, options: Options) -> Options {
        let options = options.existing_in_space(self.existing.iter().map(Place::coordinates));
        self.sites
            .iter()
            .fold(options, |it, sites| it.sites_in_space(sites.iter().map(Place::coordinates)))
    }

    fn applied(
        &self,
        options: Options,
        point: impl Fn(&Place) -> Point,
        within: Option<Arc<Objects>>,
    ) -> Options {
        let options = options.existing(self.existing.iter().map(&point));
        match (&self.sites, within) {
            (Some(sites), _) => options.sites(sites.iter().map(point)),
            (_, Some(within)) => options.within(within),
            (None, None) => options,
        }
    }

    /// The sites at the positions that a solver has `chosen`.
    pub(crate) fn chosen(&self, chosen: Option<&[usize]>) -> Option<Vec<&Place>> {
        chosen
            .zip(self.sites.as_ref())
            .map(|(chosen, all)| chosen.iter().map(|&at| &all[at]).collect())
    }

    /// Sentences on the conditions, each after a line break.
    pub(crate) fn description(&self) -> String {
        let sites = self
            .sites
            .as_ref()
            .map(|it| format!("\nCenters go on {}.", counted(it.len(), "allowed site")));
        let within = self
            .within
            .as_ref()
            .map(|it| format!("\nCenters go within {}.", counted(it.count, "allowed shape")));
        let existing = Some(self.existing.len()).filter(|&count| count > 0);
        let existing = existing
            .map(|count| format!("\nNew centers add to {}.", counted(count, "existing center")));
        let streets = self.streets.as_ref().map(|it| {
            let cost = it
                .cost
                .as_ref()
                .map_or(String::new(), |name| format!(", and count their {}", quoted(name)));
            format!("\nDistances run along {}{cost}.", counted(it.edges.len(), "street segment"))
        });
        streets.into_iter().chain(sites).chain(within).chain(existing).collect()
    }
}

/// Reads further files into the plane of a dataset.
pub(crate) struct Beside<'a> {
    pub(crate) dataset: &'a Dataset,
    pub(crate) warnings: Vec<Warning>,
}

impl<'a> Beside<'a> {
    pub(crate) fn points(
        &mut self,
        source: Source,
        layer_option: Flag,
    ) -> Result<(Vec<Place>, Properties), Error> {
        if let Geometry::Balls(balls) = &self.dataset.geometry {
            return self.points_in_space(source, balls.dimension(), layer_option);
        }
        let name = source.name.clone();
        let (Layer { objects, records, system, properties, .. }, space) =
            self.read(source, layer_option)?;
        let place = |(index, object): (usize, Object<'_>)| {
            let position = records.position_of(index);
            // A radius is passed over, so that a table of centers can be read back.
            let (point, _) = object.as_disk().ok_or_else(|| {
                let cure = format!("give points, or use {WITHIN} for lines and areas");
                Error::in_file(&name, fault![Record(position), " is not one point; {cure}"])
            })?;
            let in_file = space.converted(point, &system).ok_or_else(|| {
                Error::in_file(
                    &name,
                    fault![
                        Record(position),
                        " lies beyond the map of the objects' system; remove it"
                    ],
                )
            })?;
            Ok(Place {
                in_file,
                in_plane: space.locate(in_file).in_plane,
                further: Box::default(),
                position,
            })
        };
        let places: Vec<Place> = objects.iter().enumerate().map(place).collect::<Result<_, _>>()?;
        self.note_distortion(
            &name,
            &Objects::from_shapes(
                places
                    .iter()
                    .map(|it| Shape::point(it.in_plane))
                    .filter(|_| space.ground.is_none()),
            )
            .unwrap_or_default(),
        );
        Ok((places, properties))
    }

    /// Reads the main file's columns, or else those that cwn gives its centers.
    fn points_in_space(
        &mut self,
        mut source: Source,
        dimension: usize,
        layer_option: Flag,
    ) -> Result<(Vec<Place>, Properties), Error> {
        let (name, main, axes) = (source.name.clone(), &self.dataset.reading, self.dataset.axes());
        source.reading.encoding = source.reading.encoding.or(main.encoding.clone());
        let is_open = source.reading.coords.is_empty() && name != Path::new("-");
        let named = [&main.coords, &axes].into_iter().filter(|it| is_open && !it.is_empty());
        let mut by_columns = named.map(|columns| source.clone().coords(columns).read(layer_option));
        let layer = match by_columns
            .find(Result::is_ok)
            .unwrap_or_else(|| source.read(layer_option))?
        {
            Contents::Balls(layer) if layer.objects.dimension() == dimension => layer,
            _ => {
                let cure = format!("give it the columns {}", axes.join(","));
                return Err(Error::in_file(
                    &name,
                    format!("the objects have {dimension} coordinates, and it does not; {cure}"),
                ));
            }
        };
        let place = |(index, ball): (usize, cwn_geom::Ball<'_>)| {
            let point = Point::new(ball.center[0], ball.center[1]);
            Place {
                in_file: point,
                in_plane: point,
                further: ball.center[2..].into(),
                position: layer.records.position_of(index),
            }
        };
        let places = layer.objects.iter().enumerate().map(place).collect();
        self.warnings.extend(Warning::all_in(&name, layer.warnings));
        Ok((places, layer.properties))
    }

    /// `cost` names the property with each line's.
    pub(crate) fn streets(
        &mut self,
        mut source: Source,
        cost: Option<&str>,
    ) -> Result<Streets, Error> {
        let name = source.name.clone();
        source.reading.weight = cost.map(str::to_owned);
        let (layer, space) = self.read(source.geometry_only(), NETWORK_LAYER)?;
        let costs = cost
            .map(|it| layer.amounts(NETWORK_COST, it).map(|all| (it.to_owned(), all)))
            .transpose();
        let (costs, records, mut warnings) =
            (costs.map_err(|it| Error::in_file(&name, it))?, layer.records.clone(), Vec::new());
        let streets = space.brought_in_uncut(layer).and_then(|lines| {
            self.check_magnitudes(&lines, &records)?;
            self.note_distortion(&name, &lines);
            Streets::new(&lines, &records, costs, space, &mut warnings)
        });
        self.warnings.extend(Warning::all_in(&name, warnings));
        streets.map_err(|it| Error::in_file(&name, it))
    }

    /// Beside streets they keep their vertices as those do, so that a line of both files is the same.
    pub(crate) fn areas(&mut self, source: Source, has_streets: bool) -> Result<Allowed, Error> {
        let name = source.name.clone();
        let (mut layer, space) = self.read(source.geometry_only(), WITHIN_LAYER)?;
        let (sized, records) = (layer.apply_sizes(layer.system.metres()), layer.records.clone());
        self.warnings.extend(Warning::all_in(&name, std::mem::take(&mut layer.warnings)));
        let areas = sized.and_then(|()| {
            if has_streets {
                space.brought_in_uncut(layer).map(Allowed::from)
            } else {
                space.brought_in(layer)
            }
        });
        let check = |areas: Allowed| {
            let checked =
                areas.in_plane.iter().try_for_each(|it| self.check_magnitudes(it, &records));
            checked.map(|()| areas)
        };
        let areas = areas.and_then(check).map_err(|it| Error::in_file(&name, it))?;
        areas.in_plane.iter().for_each(|it| self.note_distortion(&name, it));
        Ok(areas)
    }

    /// Refuses lines or areas that reach so far out that they would set the rounding among the objects.
    fn check_magnitudes(&self, places: &Objects, records: &Records) -> Result<(), Fault> {
        let Some(plane) = self.dataset.plane().filter(|it| it.space.ground.is_none()) else {
            return Ok(());
        };
        let (own, extent) =
            (plane.objects.bounds().magnitude(), plane.objects.bounds().size().length());
        let limit = (WILD[0] * own).max(WILD[1] * if extent > 0.0 { extent } else { own.max(1.0) });
        let magnitudes = places.iter().map(|it| it.bounds().magnitude());
        magnitudes.enumerate().find(|it| it.1 > limit).map_or(Ok(()), |(index, magnitude)| {
            Err(fault![
                Record(records.position_of(index)),
                " has a coordinate of {magnitude:e}, and the objects at most {own}; if it stands for no data remove it, or else clip the file to their region"
            ])
        })
    }

    fn note_distortion(&mut self, name: &Path, places: &Objects) {
        let warning = self.dataset.plane().and_then(|plane| plane.space.distortion_at(places));
        self.warnings.extend(Warning::all_in(name, warning));
    }

    /// Reads as the dataset was read, and checks that the coordinates can join its own.
    fn read(&mut self, source: Source, layer_option: Flag) -> Result<(Layer, &'a Space), Error> {
        let cure = match self.dataset.geometry {
            Geometry::Balls(_) => {
                format!("{WITHIN} and {NETWORK} need objects in the plane or on Earth; use {SITES}")
            }
            Geometry::Costs(_) => {
                format!(
                    "a table of costs has its own sites and no places; leave {SITES}, {WITHIN}, {EXISTING} and {NETWORK} out"
                )
            }
            _ => format!(
                "intervals take no {SITES}, {WITHIN}, {EXISTING} or {NETWORK}; leave them out"
            ),
        };
        let Plane { space, objects, .. } =
            self.dataset.plane().ok_or_else(|| self.dataset.error(cure))?;
        let (main, mut source) = (&self.dataset.reading, source.with_crs_read()?);
        source.reading = source.reading.or(Reading {
            layer: None,
            coords: Vec::new(),
            crs: None,
            size: None,
            weight: None,
            ..main.clone()
        });
        let (name, reading) = (source.name.clone(), source.reading.clone());
        // The main file's columns apply where this file has them too.
        let tries_columns =
            !main.coords.is_empty() && reading.coords.is_empty() && name != Path::new("-");
        let by_columns =
            tries_columns.then(|| source.clone().coords(&main.coords).read(layer_option));
        let contents =
            by_columns.filter(Result::is_ok).unwrap_or_else(|| source.read(layer_option));
        let Contents::Plane(mut layer) = contents? else {
            return Err(Error::in_file(
                &name,
                "these are not places in the plane; give two coordinates",
            ));
        };
        space
            .admit(&mut layer, &reading, objects, main.crs.is_some())
            .map_err(|cause| Error::in_file(&name, cause))?;
        self.warnings.extend(Warning::all_in(&name, std::mem::take(&mut layer.warnings)));
        Ok((layer, space))
    }
}
