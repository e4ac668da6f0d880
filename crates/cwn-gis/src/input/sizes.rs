//! Grows objects by a property, and converts radii once the unit of the coordinates is known.

use cwn_geom::{Objects, Shape};

use super::table::{number_in, unit_of};
use super::{Contents, Layer, SizeColumn};
use crate::message::Fault;
use crate::message::units::metres_in;
use crate::message::words::quoted;

/// Applies the size column, unless the reader has. The properties must have been kept.
pub(crate) fn grow(contents: &mut Contents, size: &SizeColumn) -> Result<(), Fault> {
    let Contents::Plane(layer @ Layer { is_sized: false, .. }) = contents else { return Ok(()) };
    let (column, factor) = size.among(layer.properties.names())?;
    let name: &String = &layer.properties.names()[column];
    let radius = |object: usize, _| {
        let record = layer.records.position_of(object);
        let cell = layer.properties.cell(record, column);
        let cause =
            |cause: &str| format!("{} in {} {cause}", quoted(cell.value.text()), quoted(name));
        Ok(factor * number_in(cell).map_err(cause)?.unwrap_or(0.0))
    };
    let grown = layer.resized(radius)?;
    layer.size_unit = metres_in(&unit_of(name)).map(|metres| (name.clone(), metres));
    layer.objects = grown;
    Ok(())
}

impl Layer {
    /// `unit` is the metres in that of the distances, if it is known.
    pub(crate) fn apply_sizes(&mut self, unit: Option<f64>) -> Result<(), Fault> {
        match (self.size_unit.take(), unit) {
            (Some((_, own)), Some(unit)) if own != unit => {
                self.objects = self.resized(|_, radius| Ok(radius * own / unit))?;
            }
            (Some((name, own)), None) if own != 1.0 => {
                self.warnings.push(super::table::unconverted(&name).into())
            }
            _ => {}
        }
        Ok(())
    }

    /// The objects, each with the radius that `radius` gives for its index and its present one.
    fn resized(
        &self,
        radius: impl Fn(usize, f64) -> Result<f64, String>,
    ) -> Result<Objects, Fault> {
        let (mut resized, mut shape) = (Objects::new(), Shape::new());
        for (index, object) in self.objects.iter().enumerate() {
            let fail = |cause: String| Fault::at_record(self.records.position_of(index), cause);
            let present = object.chains().map(|chain| chain.radius()).fold(0.0, f64::max);
            shape = object.chains().fold(shape.cleared(), |shape, it| {
                shape.with_chain(it.kind(), it.vertices().iter().copied())
            });
            shape = shape.grown(radius(index, present).map_err(fail)?);
            resized.push(&shape).map_err(|cause| fail(format!("{cause}; correct it")))?;
        }
        Ok(resized)
    }
}
