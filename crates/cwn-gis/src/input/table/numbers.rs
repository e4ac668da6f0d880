//! Numbers as spreadsheets write them, with decimal commas and grouped digits.

use super::cells::is_missing;
use crate::input::Cell;

pub(in crate::input) const NEGATIVE: &str =
    "is negative; give at least 0, or empty it if it stands for no data";
pub(in crate::input) const TOO_LARGE: &str = "is too large; empty it if it stands for no data";

/// How a table writes its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum Notation {
    /// As programs do, and nothing else.
    Plain,
    /// With this decimal mark. The other one groups digits.
    Decimal(char),
    /// The table does not show its decimal mark, or shows both, so each number must be clear alone.
    Unsettled,
}

const NOT_A_NUMBER: &str = "is not a number; correct it or remove the row";
const AMBIGUOUS: &str =
    "may have a decimal mark or grouped thousands; save the table with decimal points, ungrouped";

impl Notation {
    /// A number that has that type is the same in every notation.
    pub(in crate::input) fn read(self, cell: Cell<'_>) -> Result<f64, &'static str> {
        let notation = if cell.is_text() { self } else { Self::Plain };
        cell.number.map_or_else(|| notation.parse(cell.text()), Ok)
    }

    fn parse(self, text: &str) -> Result<f64, &'static str> {
        match (self, text) {
            (Self::Plain, _) => text.parse().map_err(|_| NOT_A_NUMBER),
            (Self::Decimal(mark), _) => with_mark(text, mark).ok_or(NOT_A_NUMBER),
            (Self::Unsettled, _) => match (with_mark(text, '.'), with_mark(text, ',')) {
                (Some(one), Some(other)) if one != other => Err(AMBIGUOUS),
                (one, other) => one.or(other).ok_or(NOT_A_NUMBER),
            },
        }
        .and_then(|number: f64| if number.is_finite() { Ok(number) } else { Err(NOT_A_NUMBER) })
    }
}

/// A number on its own, as programs or people write it. `None` if it is missing.
pub(in crate::input) fn number_in(cell: Cell<'_>) -> Result<Option<f64>, &'static str> {
    let cell = Some(cell).filter(|it| !is_missing(it.text()));
    cell.map(|it| Notation::Plain.read(it).or_else(|_| Notation::Unsettled.read(it))).transpose()
}

pub(super) fn is_number(text: &str) -> bool {
    with_mark(text, '.').or_else(|| with_mark(text, ',')).is_some()
}

/// What the numbers of a table show about its decimal mark.
#[derive(Default)]
pub(in crate::input) struct Evidence {
    needs_point: bool,
    needs_comma: bool,
    has_comma: bool,
}

impl Evidence {
    pub(in crate::input) fn weigh(&mut self, cell: Cell<'_>) {
        let text = cell.text();
        if !cell.is_text() || !text.contains(['.', ',']) {
            return;
        }
        let (by_point, by_comma) = (with_mark(text, '.').is_some(), with_mark(text, ',').is_some());
        self.needs_point |= by_point && !by_comma;
        self.needs_comma |= by_comma && !by_point;
        self.has_comma |= text.contains(',');
    }

    /// The notation that these numbers show, or else the `others`.
    pub(super) fn or(&self, others: &Self) -> Notation {
        let is_conclusive = |it: &Self| it.needs_point || it.needs_comma;
        if is_conclusive(others) && !is_conclusive(self) { others } else { self }.notation()
    }

    pub(in crate::input) fn notation(&self) -> Notation {
        match (self.needs_point || !(self.has_comma || self.needs_comma), self.needs_comma) {
            (true, false) => Notation::Decimal('.'),
            (false, true) => Notation::Decimal(','),
            _ => Notation::Unsettled,
        }
    }
}

fn with_mark(text: &str, mark: char) -> Option<f64> {
    // Spreadsheets keep a number as text by writing '12.5 or ="12.5".
    let text = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
    let text = text.trim_start_matches('\'').trim_end_matches('°').replace('\u{2212}', "-");
    let (whole, fraction) = text.split_once(mark).map_or((&*text, None), |(a, b)| (a, Some(b)));
    let is_grouping = |letter: char| ".,'\u{2019}".contains(letter) || letter.is_whitespace();
    let mut groups = whole.split(is_grouping);
    let mut plain = groups.next()?.to_owned();
    let lead = plain.trim_start_matches(['-', '+']);
    let may_lead = (1..=3).contains(&lead.len()) && !lead.starts_with('0');
    for group in groups {
        if !may_lead || group.len() != 3 || !group.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        plain += group;
    }
    plain.extend(fraction.into_iter().flat_map(|digits| [".", digits]));
    plain.parse().ok()
}
