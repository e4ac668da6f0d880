//! A property as an amount for each object, such as its weight.

use super::request::column_for;
use super::table::{Evidence, TOO_LARGE};
use super::{Column, Layer, Properties, memory};
use crate::message::Location::Record;
use crate::message::flag::WEIGHT;
use crate::message::words::quoted;
use crate::message::{Fault, Flag, fault};

const LARGEST: f64 = 1e100;

impl<O> Layer<O> {
    /// For each object, the number of at least 0 in the property that an `option` names. `None` where it is
    /// missing. The properties must have been kept.
    pub(crate) fn amounts(
        &self,
        option: Flag,
        name: &str,
        no_data: &[f64],
    ) -> Result<Vec<Option<f64>>, Fault> {
        self.amounts_in(&self.properties, option, name, no_data)
    }

    fn amounts_in(
        &self,
        properties: &Properties,
        option: Flag,
        name: &str,
        no_data: &[f64],
    ) -> Result<Vec<Option<f64>>, Fault> {
        let column = column_for(option, name, properties.names())?;
        let records = || (0..self.records.object_count()).map(|it| self.records.position_of(it));
        let mut evidence = Evidence::default();
        records().for_each(|record| evidence.weigh(properties.cell(record, column)));
        let amount = |record: usize| {
            let cell = properties.cell(record, column);
            let cause = match evidence.notation().amount(cell, no_data) {
                Ok(Some(f64::INFINITY)) if option != WEIGHT => return Ok(None),
                Ok(Some(LARGEST..)) => TOO_LARGE.to_owned(),
                Ok(amount) => return Ok(amount),
                Err(cause) => cause,
            };
            let [text, name] = [cell.value.text(), &properties.names()[column]].map(quoted);
            Err(Fault::at_record(record, format!("{text} in {name} {cause}")))
        };
        records().map(amount).collect()
    }

    /// The same for weights, of which a missing one is 0. A column that is `given` stands in for the properties.
    pub(crate) fn weights(
        &mut self,
        name: &str,
        given: Option<Column>,
        no_data: &[f64],
    ) -> Result<Vec<f64>, Fault> {
        let amounts = match given {
            None => self.amounts(WEIGHT, name, no_data)?,
            Some(column) => {
                let properties = memory::properties(&[column], self.records.count())?;
                self.amounts_in(&properties, WEIGHT, name, no_data)?
            }
        };
        let quoted = quoted(name);
        let first =
            amounts.iter().position(Option::is_none).map(|it| Record(self.records.position_of(it)));
        self.warnings.extend(first.map(|first| {
            match amounts.iter().filter(|it| it.is_none()).count() {
                1 => fault![first, " has no {quoted}, and weighs 0"],
                many => {
                    fault!["{many} records have no {quoted}, and weigh 0; the first is ", first]
                }
            }
        }));
        Ok(amounts.into_iter().map(Option::unwrap_or_default).collect())
    }
}
