//! The columns that give an object its size, in whatever unit their names state.

use super::cells::plain;
use crate::units::metres_in;
use crate::words::quoted;

/// A column, and what to multiply its numbers by.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measure {
    pub(super) column: usize,
    pub(super) factor: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Ellipse {
    pub(super) semi_axes: [Measure; 2],
    /// Its factor gives radians.
    pub(super) angle: Option<Measure>,
}

/// The last word of a name such as `radius (km)` or `radius_km`, in lower case.
pub(super) fn unit_of(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty());
    words.skip(1).last().unwrap_or_default().to_lowercase()
}

fn radians_in(unit: &str) -> Option<f64> {
    match unit.trim_end_matches('s') {
        "rad" | "radian" => Some(1.0),
        "deg" | "degree" => Some(1.0_f64.to_radians()),
        _ => None,
    }
}

pub(super) struct Sizes<'a> {
    pub(super) names: &'a [String],
    pub(super) used: Vec<usize>,
    /// That of the coordinates, in metres.
    pub(super) unit: Option<f64>,
    pub(super) warnings: &'a mut Vec<String>,
}

impl Sizes<'_> {
    /// The column called `word`, perhaps with a unit that `value_of` knows, and that unit's value.
    fn column(
        &self,
        word: &str,
        value_of: fn(&str) -> Option<f64>,
    ) -> Result<Option<(usize, Option<f64>)>, String> {
        let matching = |at: usize| {
            let (name, unit) = (plain(&self.names[at]), unit_of(&self.names[at]));
            let rest = name.strip_prefix(word).filter(|_| !self.used.contains(&at))?;
            (rest.is_empty() || rest == unit && value_of(&unit).is_some())
                .then(|| (at, value_of(&unit)))
        };
        match (0..self.names.len()).filter_map(matching).collect::<Vec<_>>()[..] {
            [] => Ok(None),
            [only] => Ok(Some(only)),
            _ => Err(format!("two columns are called {word}; rename one")),
        }
    }

    pub(super) fn length(&mut self, word: &str) -> Result<Option<Measure>, String> {
        let Some((column, own)) = self.column(word, metres_in)? else { return Ok(None) };
        if self.unit.is_none() && own.is_some_and(|metres| metres != 1.0) {
            self.warnings.push(format!(
                "{} is not converted, as the coordinates' unit is not stated; name it, as in x (m)",
                quoted(&self.names[column])
            ));
        }
        Ok(Some(Measure {
            column,
            factor: own.zip(self.unit).map_or(1.0, |(own, unit)| own / unit),
        }))
    }

    pub(super) fn ellipse(&mut self) -> Result<Option<Ellipse>, String> {
        let angle = self.column("angle", radians_in)?.or(self.column("rotation", radians_in)?);
        let angle = angle
            .map(|(column, unit)| Measure { column, factor: unit.unwrap_or(1.0_f64.to_radians()) });
        // Alone, a and b could be anything.
        for [first, second] in
            [["semimajor", "semiminor"], ["rx", "ry"]].into_iter().chain(angle.map(|_| ["a", "b"]))
        {
            if let Some(semi_axes) = self.length(first)?.zip(self.length(second)?) {
                return Ok(Some(Ellipse { semi_axes: semi_axes.into(), angle }));
            }
        }
        Ok(None)
    }
}
