//! A list of plain records, read as the table that it stands for.

use std::collections::HashMap;

use serde_json::value::RawValue;

use super::members::Members;
use crate::input::table::{self, Sheet};
use crate::input::{Contents, ReadError, Request};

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

pub(super) fn read(list: &[&RawValue], request: Request<'_>) -> Result<Contents, ReadError> {
    let (mut names, mut columns): (Vec<String>, HashMap<String, usize>) = Default::default();
    for record in list {
        flatten(record, "", 0, &mut |name, _| {
            columns.entry(name).or_insert_with_key(|name| {
                names.push(name.clone());
                names.len() - 1
            });
        });
        if names.len() > MOST_COLUMNS {
            return Err(ReadError(format!(
                "its records have over {MOST_COLUMNS} different keys; keep only those that matter"
            )));
        }
    }
    let mut sheet = Sheet::of_records(&names);
    for record in list {
        let mut cells: Vec<String> = vec![String::new(); names.len()];
        flatten(record, "", 0, &mut |name, text| cells[columns[&name]] = text);
        sheet.push(&cells);
    }
    table::read_sheet(&sheet, request)
}

/// A value in a nested object is named by its path, as in `location.lat`. A geometry stays whole.
fn flatten(object: &RawValue, prefix: &str, depth: usize, put: &mut impl FnMut(String, String)) {
    for (key, value) in Members::of(object).0 {
        let name = format!("{prefix}{key}");
        match value.get().as_bytes() {
            [b'{', ..] if depth < DEPTH && !Members::of(value).is_geojson() => {
                flatten(value, &format!("{name}."), depth + 1, put)
            }
            b"null" => {}
            _ => put(
                name,
                serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned()),
            ),
        }
    }
}
