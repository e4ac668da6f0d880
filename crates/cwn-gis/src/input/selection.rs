//! The records that a user asks for by their properties.

use super::request::column_for;
use super::{Layer, ReadRequest, Records};
use crate::message::Fault;

/// Columns, each with the values that it may have. Without any, it must have some value.
pub(super) struct Selection<'a>(Vec<(usize, Option<&'a str>)>);

impl<'a> Selection<'a> {
    pub(super) fn new(request: ReadRequest<'a>, names: &[String]) -> Result<Self, String> {
        let condition = |text: &'a String| {
            let (key, values) =
                text.split_once('=').map_or((&**text, None), |it| (it.0, Some(it.1)));
            Ok((column_for(request.layer_option.selection(), key, names)?, values))
        };
        request.reading.selection.iter().map(condition).collect::<Result<_, _>>().map(Self)
    }

    pub(super) fn is_about(&self, column: usize) -> bool {
        self.0.iter().any(|it| it.0 == column)
    }

    /// `cell` gives the text in a column.
    pub(super) fn admits<'t>(&self, cell: impl Fn(usize) -> &'t str) -> bool {
        self.0.iter().all(|&(column, values)| {
            let text = cell(column);
            let is_it = |value: &str| text.eq_ignore_ascii_case(value.trim());
            values.map_or(!text.is_empty(), |all| is_it(all) || all.split(',').any(is_it))
        })
    }
}

impl Layer {
    /// The other records keep their positions, and are no objects.
    pub(super) fn selected(mut self, request: ReadRequest<'_>) -> Result<Self, Fault> {
        if request.reading.selection.is_empty() {
            return Ok(self);
        }
        let selection = Selection::new(request, self.properties.names())?;
        let (all, before) = (std::mem::take(&mut self.objects), self.records);
        self.records = Records::default();
        for (record, object) in before.objects().enumerate() {
            if selection.admits(|column| self.properties.cell(record, column).text()) {
                self.objects.extend(object.map(|it| all.object(it)));
                self.records.push(object.is_some());
            } else {
                self.records.pass_over();
            }
        }
        Ok(self)
    }
}
