//! Numbers as a person reads them.

/// Shows lengths of one order of size with the same decimals: six digits for the largest.
pub(crate) struct Lengths<'a> {
    decimals: Option<usize>,
    unit: Option<&'a str>,
}

impl<'a> Lengths<'a> {
    pub(crate) fn near(typical: f64, unit: Option<&'a str>) -> Self {
        let decimals: Option<usize> = match typical {
            0.0 => Some(0),
            1e-6..1e15 => Some((5.0 - typical.log10().floor()).max(0.0) as usize),
            _ => None,
        };
        Self { decimals, unit }
    }

    pub(crate) fn number(&self, value: f64) -> String {
        let Some(decimals) = self.decimals else { return format!("{value:.5e}") };
        let text = format!("{value:.decimals$}");
        // Rounding must not leave a sign on zero.
        if text.bytes().all(|byte| b"-0.".contains(&byte)) { text.replace('-', "") } else { text }
    }

    pub(crate) fn show(&self, length: f64) -> String {
        let mut number = self.number(length);
        if number.contains('.') && self.decimals.is_some() {
            number.truncate(number.trim_end_matches('0').trim_end_matches('.').len());
        }
        self.unit.map_or_else(|| number.clone(), |unit| format!("{number} {unit}"))
    }
}

pub(crate) fn percent(share: f64) -> String {
    let decimals = (1.0 - (100.0 * share).log10().floor()).clamp(0.0, 5.0) as usize;
    format!("{:.decimals$}%", 100.0 * share)
}

/// The subject of "no ... can do better".
pub(crate) fn centers(k: usize) -> String {
    if k == 1 { "single center".to_owned() } else { counted(k, "center") }
}

/// As in "1 center" and "6,980 objects".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let mut digits = count.to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    format!("{digits} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As in "a, b or c".
pub(crate) fn one_of(choices: impl IntoIterator<Item = String>) -> String {
    let mut choices: Vec<String> = choices.into_iter().collect();
    let last = choices.pop().unwrap_or_default();
    if choices.is_empty() { last } else { format!("{} or {last}", choices.join(", ")) }
}
