//! The one rule for all that a reading remarks. What would change the answer is a *doubt*, and is refused. What each
//! layer and column was taken for is a *role*, and goes into the summary. The rest are warnings.

use super::error::{Error, Warning};
use super::fault::{Cause, Fault, fault};
use super::flag::LITERAL;
use super::words::quoted;

/// So many names of a list are shown.
const SHOWN: usize = 8;

#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    pub(crate) warnings: Vec<Warning>,
    /// Lines, each after a line break.
    pub(crate) roles: String,
}

impl Remarks {
    /// Files that are taken as `literal` get a warning for each doubt.
    pub(crate) fn settle(
        all: impl IntoIterator<Item = Warning>,
        literal: bool,
    ) -> Result<Self, Error> {
        let mut remarks = Self::default();
        for remark in all {
            if remark.is(Cause::Role) {
                remarks.roles += &format!("\nIn {remark}.");
            } else if !literal && (remark.is(Cause::Doubt) || remark.is(Cause::Distorted)) {
                return Err(remark.refused(fault![". To take it as written, add {LITERAL}"]));
            } else {
                remarks.warnings.push(remark);
            }
        }
        Ok(remarks)
    }
}

impl Fault {
    /// The file has another sensible reading with another answer, or is plainly a part of the data.
    pub(crate) fn doubt(self) -> Self {
        self.because(Cause::Doubt)
    }

    /// For each role, the layers or columns that have it.
    pub(crate) fn roles<'a>(roles: impl IntoIterator<Item = (&'a str, Vec<&'a str>)>) -> Self {
        let part = |(role, names): (&str, Vec<&str>)| {
            let shown: Vec<String> = names.iter().take(SHOWN).map(|it| quoted(it)).collect();
            let more = (names.len() > SHOWN).then(|| format!(" and {} more", names.len() - SHOWN));
            format!("{role} {}{}", shown.join(", "), more.unwrap_or_default())
        };
        let parts: Vec<String> =
            roles.into_iter().filter(|it| !it.1.is_empty()).map(part).collect();
        Self::from(parts.join("; ")).because(Cause::Role)
    }

    /// Where there are several layers, which one was read.
    pub(crate) fn layer_among(names: &[String], chosen: usize) -> Option<Self> {
        let others = names.iter().enumerate().filter(|it| it.0 != chosen).map(|it| it.1.as_str());
        let roles = [("layer", vec![names[chosen].as_str()]), ("not read", others.collect())];
        (names.len() > 1).then(|| Self::roles(roles))
    }
}
