//! The columns that give an object its size, in whatever unit their names state.

use super::columns::{Columns, Geometry, plain};
use crate::failure::quoted;
use crate::units::metres_in;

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

/// Sets the radius and the ellipse of `columns`, and warns of any such column that is left unused.
pub(super) fn find(names: &[String], columns: &mut Columns) -> Result<(), String> {
    let used: Vec<usize> = columns.geometry.numeric();
    let unit = if columns.is_lonlat {
        Some(1.0)
    } else {
        used.first().and_then(|&at| metres_in(&unit_of(&names[at])))
    };
    let mut sizes = Sizes { names, used, unit, warnings: &mut columns.warnings };
    if matches!(columns.geometry, Geometry::Pair(..)) {
        columns.ellipse = sizes.ellipse()?;
    }
    let diameter = |it: Measure| Measure { factor: it.factor / 2.0, ..it };
    // Beside g, r is red.
    let is_colour = names.iter().any(|name| plain(name) == "g");
    columns.radius = match sizes.length("radius")? {
        None => match sizes.length("diameter")? {
            None if !is_colour => sizes.length("r")?,
            found => found.map(diameter),
        },
        found => found,
    };
    let (used, has_ellipse) = (columns.numeric(), columns.ellipse.is_some());
    let is_size = |name: &str| {
        name.contains("radius") && columns.radius.is_none()
            || name.starts_with("semim")
            || ["rx", "ry"].contains(&name)
            || has_ellipse
                && ["angle", "rotation", "orientation", "azimuth"]
                    .iter()
                    .any(|it| name.contains(it))
    };
    if let Some(at) = (0..names.len()).find(|at| !used.contains(at) && is_size(&plain(&names[*at])))
    {
        let known = "sizes are radius, or semi_major, semi_minor and angle beside x,y";
        columns.warnings.push(format!("{} is not used; {known}", quoted(&names[at])));
    }
    Ok(())
}

/// The last word of a name such as `radius (km)` or `radius_km`, in lower case.
fn unit_of(name: &str) -> String {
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

struct Sizes<'a> {
    names: &'a [String],
    used: Vec<usize>,
    /// That of the coordinates, in metres.
    unit: Option<f64>,
    warnings: &'a mut Vec<String>,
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

    fn length(&mut self, word: &str) -> Result<Option<Measure>, String> {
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

    fn ellipse(&mut self) -> Result<Option<Ellipse>, String> {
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
