//! Where centers may stand and where some stand already, from files of their own.

use std::path::Path;
use std::sync::Arc;

use cwn_geom::{Object, Objects, Point, Shape};
use cwn_solvers::Options;

use crate::answer::SitingFiles;
use crate::dataset::{Dataset, Plane};
use crate::error::{Error, Warning};
use crate::input::{Contents, Layer, Properties, Reading};
use crate::source::Source;
use crate::space::Space;
use crate::words::counted;

#[derive(Debug, Default)]
pub(crate) struct Siting {
    pub(crate) sites: Option<Vec<Place>>,
    /// What the records of the sites say.
    pub(crate) site_properties: Properties,
    /// In the plane.
    pub(crate) within: Option<Arc<Objects>>,
    pub(crate) existing: Vec<Place>,
    pub(crate) files: SitingFiles,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    /// In the coordinates of the main file.
    pub(crate) in_file: Point,
    pub(crate) in_plane: Point,
    /// Of its record in its own file.
    pub(crate) position: usize,
}

impl Siting {
    pub(crate) fn is_free(&self) -> bool {
        self.sites.is_none() && self.within.is_none() && self.existing.is_empty()
    }

    pub(crate) fn applied_to(&self, options: Options) -> Options {
        let options = options.existing(self.existing.iter().map(|place| place.in_plane));
        match (&self.sites, &self.within) {
            (Some(sites), _) => options.sites(sites.iter().map(|place| place.in_plane)),
            (_, Some(within)) => options.within(within.clone()),
            (None, None) => options,
        }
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
            .map(|it| format!("\nCenters go within {}.", counted(it.len(), "allowed shape")));
        let existing = Some(self.existing.len()).filter(|&count| count > 0);
        let existing = existing
            .map(|count| format!("\nNew centers add to {}.", counted(count, "existing center")));
        sites.into_iter().chain(within).chain(existing).collect()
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
        layer_option: &'static str,
    ) -> Result<(Vec<Place>, Properties), Error> {
        let name = source.name.clone();
        let (Layer { objects, records, system, properties, .. }, space) =
            self.read(source, layer_option)?;
        let place = |(index, object): (usize, Object<'_>)| {
            let position = records.position_of(index);
            // A radius is passed over, so that a table of centers can be read back.
            let (point, _) = object.as_disk().ok_or_else(|| {
                let cure = "give points, or use --within for lines and areas";
                Error::in_file(
                    &name,
                    format_args!("record {} is not one point; {cure}", position + 1),
                )
            })?;
            let in_file = space.converted(point, &system).ok_or_else(|| {
                Error::in_file(
                    &name,
                    format_args!(
                        "record {} lies beyond the map of the objects' system; remove it",
                        position + 1
                    ),
                )
            })?;
            Ok(Place { in_file, in_plane: space.locate(in_file).in_plane, position })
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

    /// Also returns how far their chords deviate from their edges.
    pub(crate) fn areas(&mut self, source: Source) -> Result<(Arc<Objects>, f64), Error> {
        let name = source.name.clone();
        let (mut layer, space) = self.read(source.geometry_only(), "--within-layer")?;
        let sized = layer.apply_sizes(layer.system.metres());
        self.warnings.extend(Warning::all_in(&name, std::mem::take(&mut layer.warnings)));
        let (areas, deviation) =
            sized.and_then(|()| space.brought_in(layer)).map_err(|it| Error::in_file(&name, it))?;
        self.note_distortion(&name, &areas);
        Ok((Arc::new(areas), deviation))
    }

    fn note_distortion(&mut self, name: &Path, places: &Objects) {
        let warning = self.dataset.plane().and_then(|plane| plane.space.distortion_at(places));
        self.warnings.extend(Warning::all_in(name, warning.into_iter().collect()));
    }

    /// Reads as the dataset was read, and checks that the coordinates can join its own.
    fn read(
        &mut self,
        source: Source,
        layer_option: &'static str,
    ) -> Result<(Layer, &'a Space), Error> {
        let cure = "--sites, --within and --existing need objects in the plane; leave them out";
        let Plane { space, objects, .. } =
            self.dataset.plane().ok_or_else(|| self.dataset.error(cure))?;
        let (main, mut source) = (&self.dataset.reading, source.with_crs_read()?);
        source.reading = source.reading.or(Reading {
            layer: None,
            coords: Vec::new(),
            crs: None,
            size: None,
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
