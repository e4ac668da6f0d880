//! Where centers may stand and where some stand already, from files of their own.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use cwn_geom::{Objects, Point};
use cwn_solvers::Options;

use crate::args::{InputArgs, SitingArgs};
use crate::failure::{Failure, warn};
use crate::input::{self, Contents, Keep, Layer, Request};
use crate::space::Space;
use crate::words::counted;

#[derive(Debug, Default)]
pub(crate) struct Siting {
    pub(crate) sites: Option<Vec<Place>>,
    /// In the plane.
    pub(crate) within: Option<Arc<Objects>>,
    pub(crate) existing: Vec<Place>,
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
    pub(crate) fn load(
        args: &SitingArgs,
        input: &InputArgs,
        space: &mut Space,
        quiet: bool,
    ) -> Result<Self, Failure> {
        let beside = |file: &Option<PathBuf>, layer: &Option<String>| {
            file.clone().map(|file| InputArgs { file, layer: layer.clone(), ..input.clone() })
        };
        let points = |args: InputArgs, option: &'static str| {
            let path: &Path = &args.file;
            let Layer { objects, records, system, .. } = read_beside(&args, option, space, quiet)?;
            let place = |(index, object): (usize, cwn_geom::Object<'_>)| {
                let position = records.position_of(index);
                // A radius is passed over, so that a table of centers can be read back.
                let (point, _) = object.as_disk().ok_or_else(|| {
                    let cure = "give points, or use --within for lines and areas";
                    Failure::in_file(
                        path,
                        format_args!("record {} is not one point; {cure}", position + 1),
                    )
                })?;
                let in_file = space.converted(point, &system);
                Ok(Place { in_file, in_plane: space.site(in_file).in_plane, position })
            };
            objects.iter().enumerate().map(place).collect::<Result<Vec<Place>, Failure>>()
        };
        let areas = |args: InputArgs| {
            let Layer { objects, system, .. } = read_beside(&args, "--within-layer", space, quiet)?;
            let areas = space.brought_in(objects, &system);
            areas.map(Arc::new).map_err(|cause| Failure::in_file(&args.file, cause))
        };
        let sites = beside(&args.sites, &args.sites_layer);
        let existing = beside(&args.existing, &args.existing_layer);
        let siting = Self {
            sites: sites.map(|it| points(it, "--sites-layer")).transpose()?,
            within: beside(&args.within, &args.within_layer).map(areas).transpose()?,
            existing: existing
                .map(|it| points(it, "--existing-layer"))
                .transpose()?
                .unwrap_or_default(),
        };
        if let Some(ground) = space.ground.as_mut().filter(|_| !siting.is_free()) {
            ground.pin_centers();
        }
        Ok(siting)
    }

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
    pub(crate) fn account(&self) -> String {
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

/// Reads a file as the main one was read, and checks that its coordinates can join those.
fn read_beside(
    input: &InputArgs,
    layer_option: &'static str,
    space: &Space,
    quiet: bool,
) -> Result<Layer, Failure> {
    let path: &Path = &input.file;
    let read = |coords: &[String]| {
        let args = &InputArgs { coords: coords.to_vec(), ..input.clone() };
        input::read(Request { args, keep: Keep::Geometry, layer_option })
    };
    // The main file's columns apply where this file has them too.
    let is_rereadable = !input.coords.is_empty() && path != Path::new("-");
    let contents =
        if is_rereadable { read(&input.coords).or_else(|_| read(&[])) } else { read(&[]) };
    let Contents::Plane(mut layer) = contents? else {
        return Err(Failure::in_file(
            path,
            "these are not places in the plane; give two coordinates",
        ));
    };
    space.admit(&mut layer, input).map_err(|cause| Failure::in_file(path, cause))?;
    warn(path, &layer.warnings, quiet);
    Ok(layer)
}
