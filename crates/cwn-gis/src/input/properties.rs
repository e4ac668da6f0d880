//! What the records of a file say besides their geometry.

use std::collections::HashMap;
use std::fmt::{Display, Write};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value<'a> {
    Text(&'a str),
    /// A number, a truth value, null, a list or an object, as JSON writes it.
    Json(&'a str),
    /// From a format without types. It is a number if its whole column holds numbers.
    Untyped(&'a str),
}

impl<'a> Value<'a> {
    /// As a table shows it.
    pub(crate) fn text(self) -> &'a str {
        match self {
            Self::Json("null") => "",
            Self::Text(text) | Self::Json(text) | Self::Untyped(text) => text,
        }
    }
}

/// The values of all records in one string. A record holds only the columns that it has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Properties {
    /// They may repeat, and be empty.
    names: Vec<String>,
    by_name: HashMap<String, usize>,
    /// The column of GeoJSON's `id` member, which is no property.
    identifier: Option<usize>,
    text: String,
    cells: Vec<Cell>,
    /// For each record, one past its last cell.
    ends: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    end: usize,
    column: u32,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Text,
    Json,
    Untyped,
}

impl Properties {
    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn identifier(&self) -> Option<usize> {
        self.identifier
    }

    /// About how much memory they take.
    pub(super) fn bytes(&self) -> u64 {
        (self.text.len() + self.cells.len()) as u64
    }

    pub(crate) fn is_ascii(&self) -> bool {
        self.text.is_ascii()
    }

    /// The columns and values of a record: none, if none were kept.
    pub(crate) fn of(&self, record: usize) -> impl Iterator<Item = (usize, Value<'_>)> {
        let end = |record: usize| self.ends.get(record).copied().unwrap_or(0);
        (record.checked_sub(1).map_or(0, end)..end(record)).map(|at| {
            let Cell { end, column, kind } = self.cells[at];
            let text = &self.text[at.checked_sub(1).map_or(0, |it| self.cells[it].end)..end];
            let value = match kind {
                Kind::Text => Value::Text(text),
                Kind::Json => Value::Json(text),
                Kind::Untyped => Value::Untyped(text),
            };
            (column as usize, value)
        })
    }

    /// With these columns, numbered from 0.
    pub(super) fn with_columns(names: impl IntoIterator<Item = String>) -> Self {
        Self { names: names.into_iter().collect(), ..Self::default() }
    }

    /// The column of this name, which is added if it is new.
    pub(super) fn column(&mut self, name: &str) -> usize {
        self.by_name.get(name).copied().unwrap_or_else(|| {
            self.by_name.insert(name.to_owned(), self.names.len());
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }

    pub(super) fn identifier_column(&mut self) -> usize {
        *self.identifier.get_or_insert_with(|| {
            self.names.push("id".to_owned());
            self.names.len() - 1
        })
    }

    /// Adds to the record that is being read.
    pub(super) fn put(&mut self, column: usize, value: Value<'_>) {
        let (kind, text) = match value {
            Value::Text(text) => (Kind::Text, text),
            Value::Json(text) => (Kind::Json, text),
            Value::Untyped(text) => (Kind::Untyped, text),
        };
        self.text.push_str(text);
        self.cells.push(Cell { end: self.text.len(), column: column as u32, kind });
    }

    /// JSON has no word for an infinite number, which becomes null.
    pub(super) fn put_number(&mut self, column: usize, number: impl Display) {
        let text = number.to_string();
        self.put(column, Value::Json(if is_json_number(&text) { &text } else { "null" }));
    }

    /// In hexadecimal.
    pub(super) fn put_bytes(&mut self, column: usize, bytes: &[u8]) {
        let mut digits = String::new();
        bytes.iter().for_each(|byte| _ = write!(digits, "{byte:02X}"));
        self.put(column, Value::Text(&digits));
    }

    pub(super) fn end_record(&mut self) {
        self.ends.push(self.cells.len());
    }
}

/// A postcode such as `01067` is none.
pub(crate) fn is_json_number(text: &str) -> bool {
    text.starts_with(|first: char| first == '-' || first.is_ascii_digit())
        && text.ends_with(|last: char| last.is_ascii_digit())
        && serde_json::from_str::<f64>(text).is_ok()
}
