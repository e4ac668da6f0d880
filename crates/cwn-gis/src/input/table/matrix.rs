//! A table of costs: *long*, with a pair to a row, or *wide*, with an object to a row and a site to a column.

use super::cells::{Cells, NO_NAME, is_missing, unguarded};
use super::grid::{Body, Head, PREAMBLE_ROWS, Table, by_width};
use super::numbers::{Evidence, NEGATIVE, Notation, TOO_LARGE, is_number};
use super::row::is_total_label;
use crate::input::cost_entries::Entries;
use crate::input::costs::{Costs, Pair};
use crate::input::request::{Matrix, column_for};
use crate::input::{Layer, Reading};
use crate::message::Fault;
use crate::message::flag::{MATRIX, WEIGHT};
use crate::message::words::quoted;

/// What routers write where there is no route, beside the usual words for a missing value.
const NO_ROUTE: [&str; 4] = ["inf", "+inf", "infinity", "nan"];

pub(super) struct CostTable<'a> {
    body: Body<'a>,
    names: Vec<String>,
    object: usize,
    /// The column of the sites' names, unless the header has them.
    site: Option<usize>,
    costs: Vec<usize>,
    weight: Option<usize>,
}

impl<'a> CostTable<'a> {
    pub(super) fn find(
        table: Table<'a>,
        matrix: &Matrix,
        reading: &Reading,
    ) -> Result<Self, Fault> {
        let heads: Vec<Head<'_>> = table.heads();
        let mut refusal: Option<(usize, String)> = None;
        for row in 0..PREAMBLE_ROWS {
            for head in by_width(&heads, row).into_iter().filter(|it| !it.rows[row].is_no_header())
            {
                match Self::at(head, row, matrix) {
                    Ok(mut table) => {
                        let weight = reading.weight.as_deref();
                        let weight = weight.map(|it| column_for(WEIGHT, it, &table.names));
                        table.weight = weight.transpose()?;
                        table.costs.retain(|&it| table.site.is_some() || Some(it) != table.weight);
                        return Ok(table);
                    }
                    Err(cause) => {
                        let width =
                            head.rows[row].texts().filter(|it| !it.is_empty()).count().min(3);
                        refusal = refusal.filter(|it| it.0 >= width).or(Some((width, cause)));
                    }
                }
            }
        }
        Err(Fault::from(
            refusal.map_or("it has no rows; give a table of costs".to_owned(), |it| it.1),
        ))
    }

    /// The table that begins with this row.
    fn at(head: &Head<'a>, row: usize, matrix: &Matrix) -> Result<Self, String> {
        let (mut names, mut first_row): (Vec<String>, usize) = (head.rows[row].names(), row + 1);
        let (object, site, costs) = match matrix {
            Matrix::Long(wanted) => {
                let numbers: Vec<String> =
                    (1..=names.len()).map(|number| number.to_string()).collect();
                let is_numbered =
                    wanted.iter().all(|it| numbers.contains(it) && !names.contains(it))
                        || *wanted == ["1", "2", "3"];
                let columns = wanted
                    .iter()
                    .map(|it| column_for(MATRIX, it, if is_numbered { &numbers } else { &names }));
                let [site, object, cost] = columns.collect::<Result<Vec<usize>, String>>()?[..]
                else {
                    Err("give three columns")?
                };
                if site == object || cost == site || cost == object {
                    return Err(format!(
                        "{MATRIX} names one column twice; give those of the site, the object and the cost"
                    ));
                } else if is_numbered
                    && !head.body(row).table.is_list()
                    && (is_number(&names[cost]) || is_missing(&names[cost]))
                {
                    (names, first_row) = (numbers, row);
                }
                (object, Some(site), vec![cost])
            }
            Matrix::Wide => {
                let empty = "it has no rows below the sites' names; give at least one object";
                let next: &Cells<'_> = head.rows.get(first_row).ok_or(empty)?;
                // R leaves out the cell above the objects' names.
                if next.len() == names.len() + 1
                    && !next.text(names.len()).is_empty()
                    && head.rows.len() > first_row + 1
                {
                    names.insert(0, String::new());
                }
                names.truncate(
                    names.iter().rposition(|it| !it.is_empty()).map_or(0, |last| last + 1),
                );
                if names.len() < 2 || is_number(&names[0]) || names[1..].contains(&String::new()) {
                    return Err(format!(
                        "{MATRIX} wide needs a first row that names each site, and a first column that names each object"
                    ));
                }
                let has_totals = is_total_label(&names[names.len() - 1]);
                (0, None, (1..names.len() - usize::from(has_totals)).collect())
            }
        };
        Ok(Self { body: head.body(first_row), names, object, site, costs, weight: None })
    }

    fn each_row(
        &self,
        mut visit: impl FnMut(&Cells<'_>) -> Result<(), String>,
    ) -> Result<(), Fault> {
        let mut rows = self.body.rows();
        while let Some(cells) = rows.next() {
            if !cells.is_filler() {
                visit(cells).map_err(|cause| self.body.table.at_line(cells.line, cause))?;
            }
        }
        Ok(())
    }

    pub(super) fn read(&self) -> Result<Layer<Costs>, Fault> {
        self.read_as([Notation::Plain; 2]).or_else(|_| {
            let [mut costs, mut weights]: [Evidence; 2] = Default::default();
            self.each_row(|cells| {
                self.costs.iter().for_each(|&column| costs.weigh(cells.get(column)));
                self.weight.iter().for_each(|&column| weights.weigh(cells.get(column)));
                Ok(())
            })?;
            self.read_as([costs.or(&weights), weights.or(&costs)])
        })
    }

    /// With the notations of costs and of weights.
    fn read_as(&self, notations: [Notation; 2]) -> Result<Layer<Costs>, Fault> {
        let (mut entries, mut weights, mut has_totals) =
            (Entries::default(), Vec::<Option<f64>>::new(), false);
        let in_header = self.costs.iter().filter(|_| self.site.is_none());
        let sites: Vec<u32> =
            in_header.map(|&column| entries.sites.number(unguarded(&self.names[column]))).collect();
        self.each_row(|cells| {
            if !cells.is_blank_from(self.names.len()) {
                return Err(format!("this row has more cells than the {} columns; put quotes around a cell that holds the separator", self.names.len()));
            } else if cells.len() <= self.costs.last().copied().unwrap_or(0) && self.site.is_none() && self.body.table.is_text() {
                return Err(format!("this row has fewer cells than the {} columns; leave a cell empty for no route", self.names.len()));
            }
            let name = |column: usize| Some(unguarded(cells.text(column))).filter(|it| !it.is_empty()).ok_or(NO_NAME);
            let is_last = cells.bytes_after < 2 * cells.len() + 8;
            if is_last && is_total_label(cells.text(0)) && self.site.is_none_or(|it| name(it).and(name(self.object)).is_err()) {
                has_totals = true;
                return Ok(());
            }
            let object = entries.objects.number(name(self.object)?);
            let own: Option<u32> = self.site.map(|column| name(column).map(|it| entries.sites.number(it))).transpose()?;
            for (&site, &column) in own.iter().chain(&sites).zip(&self.costs) {
                let cost = self.amount(cells, column, notations[0])?.unwrap_or(f64::INFINITY);
                entries.pairs.push((Pair { object, site, cost }, cells.line));
            }
            weights.resize(entries.objects.all.len(), None);
            let weight = self.weight.map(|column| self.amount(cells, column, notations[1])).transpose()?.flatten();
            match weight.and_then(|it| weights[object as usize].replace(it)) {
                Some(before) if Some(before) != weight => Err(format!("the object {} weighs {before} in an earlier row; give it one weight", quoted(name(self.object)?))),
                _ => Ok(()),
            }
        })?;
        let own = Some(self.names[self.object].clone())
            .filter(|it| !it.is_empty() && !is_number(it))
            .unwrap_or("object".into());
        let columns: Vec<String> =
            [own].into_iter().chain(self.weight.map(|it| self.names[it].clone())).collect();
        let layer = entries.into_layer(columns, |object| weights[object]);
        let mut layer = layer.map_err(|(line, cause)| self.body.table.at_line(line, cause))?;
        layer.warnings.extend(has_totals.then(|| "the row of totals is left out".into()));
        layer.finish()
    }

    fn amount(
        &self,
        cells: &Cells<'_>,
        column: usize,
        notation: Notation,
    ) -> Result<Option<f64>, String> {
        let cell = cells.get(column);
        let text = cell.text();
        let is_cost = Some(column) != self.weight;
        let cause = match notation.read(cell) {
            Ok(number @ 0.0..=cwn_geom::MAX_MAGNITUDE) => return Ok(Some(number.abs())),
            Ok(..0.0) => NEGATIVE,
            Ok(_) => TOO_LARGE,
            Err(_)
                if is_missing(text)
                    || is_cost && NO_ROUTE.iter().any(|it| it.eq_ignore_ascii_case(text)) =>
            {
                return Ok(None);
            }
            Err(cause) => cause,
        };
        Err(format!("{} in column {} {cause}", quoted(text), quoted(&self.names[column])))
    }
}
