//! A property as an amount for each object, such as its weight.

use super::request::column_for;
use super::table::{Evidence, NEGATIVE, Notation, TOO_LARGE, is_missing};
use super::{Column, Layer, Value, memory};
use crate::words::quoted;

const LARGEST: f64 = 1e100;

impl<O> Layer<O> {
    /// For each object, the number of at least 0 in the property that an `option` names. `None` where it is
    /// missing. The properties must have been kept.
    pub(crate) fn amounts(&self, option: &str, name: &str) -> Result<Vec<Option<f64>>, String> {
        let column = column_for(option, name, self.properties.names())?;
        let records = || (0..self.records.object_count()).map(|it| self.records.position_of(it));
        let value = |record: usize| {
            self.properties.of(record).find(|it| it.0 == column).map_or(Value::Text(""), |it| it.1)
        };
        let mut evidence = Evidence::default();
        records()
            .map(value)
            .filter(|it| !matches!(it, Value::Json(_)))
            .for_each(|it| evidence.weigh(it.text().trim()));
        let amount = |record: usize| {
            let (value, name) = (value(record), &self.properties.names()[column]);
            let notation =
                if matches!(value, Value::Json(_)) { Notation::Plain } else { evidence.notation() };
            let number =
                Some(value.text().trim()).filter(|it| !is_missing(it)).map(|it| notation.parse(it));
            let checked = number.transpose().and_then(|number| match number {
                Some(..0.0) => Err(NEGATIVE),
                Some(LARGEST..) => Err(TOO_LARGE),
                _ => Ok(number.map(f64::abs)),
            });
            checked.map_err(|cause| {
                format!(
                    "record {}: {} in {} {cause}",
                    record + 1,
                    quoted(value.text()),
                    quoted(name)
                )
            })
        };
        records().map(amount).collect()
    }

    /// The same for weights, of which a missing one is 0. A column that is `given` stands in for the properties.
    pub(crate) fn weights(
        &mut self,
        name: &str,
        given: Option<Column>,
    ) -> Result<Vec<f64>, String> {
        let amounts = match given {
            None => self.amounts("--weight", name)?,
            Some(column) => {
                let properties =
                    memory::properties(&[column], self.records.count()).map_err(|it| it.0)?;
                Layer { records: self.records.clone(), properties, ..Layer::holding(()) }
                    .amounts("--weight", name)?
            }
        };
        let first =
            amounts.iter().position(Option::is_none).map(|it| self.records.position_of(it) + 1);
        self.warnings.extend(first.map(|first| {
            match amounts.iter().filter(|it| it.is_none()).count() {
                1 => format!("record {first} has no {}, and weighs 0", quoted(name)),
                many => format!(
                    "{many} records have no {}, and weigh 0; the first is record {first}",
                    quoted(name)
                ),
            }
        }));
        Ok(amounts.into_iter().map(Option::unwrap_or_default).collect())
    }
}
