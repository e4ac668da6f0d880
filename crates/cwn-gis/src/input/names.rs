//! Records as the names of sites in a table of costs.

use super::table::{NO_NAME, name_column, unguarded};
use super::{Contents, Layer, Records};
use crate::message::words::{one_of, quoted};
use crate::message::{Fault, fault};

/// Each record is an object, with geometry or without. The properties must have been kept.
pub(crate) fn names_in(
    contents: Contents,
    heading: Option<&str>,
) -> Result<Layer<Vec<String>>, Fault> {
    let Contents::Plane(layer) = contents else {
        return Err("this is not a list of names; give a table with a column name".into());
    };
    let (properties, count) = (&layer.properties, layer.records.count());
    if count == 0 {
        return Err("it has no records; give at least one".into());
    }
    let headings: &[String] = properties.names();
    let is_own = |&at: &usize| !headings[at].is_empty() && Some(at) != properties.identifier();
    let own: Vec<usize> = (0..headings.len()).filter(is_own).collect();
    let column = match (name_column(headings, heading), &own[..]) {
        (Some(column), _) | (None, &[column]) => column,
        (None, []) if headings.len() == 1 => 0,
        (None, _) => {
            let wanted =
                one_of(heading.into_iter().filter(|&it| it != "name").chain(["name"]).map(quoted));
            return Err(fault!["it has no property {wanted}; call the one with the names so"]);
        }
    };
    let name = |record: usize| match unguarded(properties.cell(record, column).text()) {
        "" => Err(Fault::at_record(record, NO_NAME)),
        name => Ok(name.to_owned()),
    };
    let names: Vec<String> = (0..count).map(name).collect::<Result<_, _>>()?;
    Ok(Layer { records: Records::of_objects(count), ..layer.with(names).1 })
}
