//! A cost that probably stands for "no way", such as 9999.

use std::path::Path;

use crate::message::flag::NO_DATA;
use crate::message::{Warning, fault};

/// A mark is so many times any other cost if its digits are a mark's, and otherwise the second.
const RATIOS: [f64; 2] = [20.0, 1e6];
/// The largest whole numbers of 16 and of 32 bits.
const LARGEST: [&str; 4] = ["32767", "65535", "2147483647", "4294967295"];

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    /// No way that avoids it costs more, so a larger distance rests on it.
    pub(crate) beyond: f64,
    pub(crate) doubt: Warning,
}

impl Mark {
    /// `along` gives the most that a way can cost, from that without one more cost.
    pub(super) fn among(
        costs: impl Iterator<Item = f64> + Clone,
        file: &Path,
        along: fn(f64, f64) -> f64,
    ) -> Option<Self> {
        let largest = costs.clone().fold(0.0, f64::max);
        let others = costs.filter(|&it| it < largest);
        let digits = largest.to_string().replace('.', "");
        let is_round = digits.len() > 4 && digits.trim_end_matches('0') == "1";
        let is_odd = digits.len() > 2 && digits.bytes().all(|it| it == b'9')
            || is_round
            || LARGEST.contains(&digits.as_str());
        let second = others.clone().fold(0.0, f64::max);
        let cause = fault![
            "the answer rests on a cost of {largest}; if that stands for no way, add {NO_DATA} {largest}"
        ];
        let doubt = Warning::all_in(file, [cause.doubt()]).next()?;
        let beyond = others.fold(0.0, along) * (1.0 + 1e-9);
        (second > 0.0 && largest >= RATIOS[usize::from(!is_odd)] * second)
            .then_some(Self { beyond, doubt })
    }
}
