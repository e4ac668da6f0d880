//! A list of plain records, read as the table that it stands for.

use serde_json::value::RawValue;

use super::members::Members;
use crate::input::table::{self, Table};
use crate::input::{Contents, Properties, ReadRequest};
use crate::message::{Fault, fault};

/// Lists and values are looked for in objects this deep.
const DEPTH: usize = 3;
/// More names than this are data, not columns.
const MOST_COLUMNS: usize = 2000;

/// The documents themselves if there are several, or else the longest list of objects in the one.
pub(super) fn find<'a>(documents: &[&'a RawValue]) -> Option<Vec<&'a RawValue>> {
    fn longest(value: &RawValue, depth: usize) -> Option<Vec<&RawValue>> {
        let own =
            serde_json::from_str::<Vec<&RawValue>>(value.get()).ok().filter(|it| are_objects(it));
        let members = Members::of(value).0.into_iter().filter(|_| depth < DEPTH);
        own.or_else(|| members.filter_map(|it| longest(it.1, depth + 1)).max_by_key(Vec::len))
    }
    match documents {
        [only] => longest(only, 0),
        several => are_objects(several).then(|| several.to_vec()),
    }
}

fn are_objects(list: &[&RawValue]) -> bool {
    !list.is_empty() && list.iter().all(|it| it.get().starts_with('{'))
}

pub(super) fn read(list: &[&RawValue], request: ReadRequest<'_>) -> Result<Contents, Fault> {
    let mut records = Properties::default();
    for record in list {
        flatten(record, "", 0, &mut records);
        records.end_record();
        if records.names().len() > MOST_COLUMNS {
            return Err(fault![
                "its records have over {MOST_COLUMNS} different keys; keep only those that matter"
            ]);
        }
    }
    table::read(Table::List(&records), request)
}

/// A value in a nested object is named by its path, as in `location.lat`. A geometry stays whole.
fn flatten(object: &RawValue, prefix: &str, depth: usize, records: &mut Properties) {
    for (key, value) in Members::of(object).0 {
        let name = format!("{prefix}{key}");
        match value.get().as_bytes() {
            [b'{', ..] if depth < DEPTH && !Members::of(value).is_geojson() => {
                flatten(value, &format!("{name}."), depth + 1, records)
            }
            b"null" => {}
            _ => {
                let column = records.column(&name);
                records.put_json(column, value);
            }
        }
    }
}
