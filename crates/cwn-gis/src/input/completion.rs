//! From what a reader of layers has read to what was asked of the file.

use super::table::{self, Table};
use super::{Contents, Layer, ReadRequest, Reading};
use crate::message::flag::{COORDS, EXISTING_COORDS, SITES_COORDS};
use crate::message::{Fault, fault};

impl ReadRequest<'_> {
    /// The properties of any layer may be a table of costs.
    pub(crate) fn plane(self, layer: Result<Layer, Fault>) -> Result<Contents, Fault> {
        if !self.reading.coords.is_empty() {
            let option = self.layer_option.coords();
            let others = format!(", or give {SITES_COORDS} or {EXISTING_COORDS} for those files");
            let others = if option == COORDS { &others } else { "" };
            return Err(fault![
                "{option} names columns, but this is not a table; leave it out{others}"
            ]);
        }
        let layer = self.check_layer(layer?)?;
        if self.reading.matrix.is_some() {
            let reading = &Reading { layer: None, ..self.reading.clone() };
            return table::read(Table::List(&layer.properties), ReadRequest { reading, ..self });
        }
        self.finish(layer.selected(self)?).map(Contents::Plane)
    }
}
