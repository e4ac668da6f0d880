//! Where centers may stand and where some stand already, from files of their own.

use std::path::Path;
use std::sync::Arc;

use cwn_geom::{Objects, Point};
use cwn_solvers::Options;

use crate::args::{InputArgs, SitingArgs};
use crate::failure::{Failure, warn};
use crate::input::{self, Contents, Layer};
use crate::output::words::counted;
use crate::space::Space;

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
        let points = |path: &Path| {
            let Layer { objects, records, system, .. } = read_beside(path, input, space, quiet)?;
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
        let areas = |path: &Path| {
            let Layer { objects, system, .. } = read_beside(path, input, space, quiet)?;
            space
                .brought_in(objects, &system)
                .map(Arc::new)
                .map_err(|cause| Failure::in_file(path, cause))
        };
        let siting = Self {
            sites: args.sites.as_deref().map(points).transpose()?,
            within: args.within.as_deref().map(areas).transpose()?,
            existing: args.existing.as_deref().map(points).transpose()?.unwrap_or_default(),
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
    path: &Path,
    input: &InputArgs,
    space: &Space,
    quiet: bool,
) -> Result<Layer, Failure> {
    let read = |coords: &[String]| {
        input::read(&InputArgs { file: path.to_owned(), coords: coords.to_vec(), ..input.clone() })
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
