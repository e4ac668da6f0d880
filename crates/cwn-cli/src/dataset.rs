//! A file's objects, in the plane where the search runs.

use cwn_geom::Objects;

use crate::args::InputArgs;
use crate::failure::{Failure, name_of, tell};
use crate::input::{self, Layer, Records};
use crate::space::Space;

#[derive(Debug)]
pub(crate) struct Dataset {
    pub(crate) objects: Objects,
    pub(crate) records: Records,
    pub(crate) space: Space,
}

impl Dataset {
    pub(crate) fn load(args: &InputArgs, quiet: bool) -> Result<Self, Failure> {
        let Layer { objects, records, system, mut warnings } = input::read(args)?;
        let (space, objects) = Space::choose(objects, &records, system, args, &mut warnings)
            .map_err(|cause| Failure::in_file(&args.file, cause))?;
        for warning in warnings.iter().filter(|_| !quiet) {
            tell(format_args!("warning: {}: {warning}", name_of(&args.file)));
        }
        Ok(Self { objects, records, space })
    }
}
