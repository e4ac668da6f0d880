//! Units of length by name.

use std::str::FromStr;

use super::Error;

/// A number in the unit of the coordinates, or parsed from text such as `60m`, `1.5km` or `2mi`.
#[derive(Clone, Copy, Debug)]
pub struct Length {
    number: f64,
    /// In metres. `None` means that of the coordinates.
    unit: Option<f64>,
}

impl Length {
    /// The number in a unit of so many metres. `None` if that is needed but not known.
    pub(crate) fn in_unit(self, unit: Option<f64>) -> Option<f64> {
        self.unit.map_or(Some(self.number), |own| Some(self.number * (own / unit?)))
    }
}

impl From<f64> for Length {
    fn from(number: f64) -> Self {
        Self { number, unit: None }
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (number, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
        let number = number.trim().parse().ok().filter(|it| (0.0..f64::INFINITY).contains(it));
        let unit = if unit.is_empty() { Some(None) } else { metres_in(unit).map(Some) };
        let cure = "give a number of at least 0, perhaps with m, km, ft or mi after it";
        let (number, unit) = number.map(f64::abs).zip(unit).ok_or(Error::invalid(cure))?;
        Ok(Self { number, unit })
    }
}

/// How many metres a unit has.
pub(crate) fn metres_in(unit: &str) -> Option<f64> {
    let unit = unit.to_ascii_lowercase().replace("meter", "metre");
    Some(match unit.strip_suffix('s').unwrap_or(&unit) {
        "mm" => 0.001,
        "cm" => 0.01,
        "m" | "metre" => 1.0,
        "km" | "kilometre" => 1000.0,
        "ft" | "foot" | "feet" => 0.3048,
        "us-ft" => 1200.0 / 3937.0,
        "yd" | "yard" => 0.9144,
        "mi" | "mile" => 1609.344,
        _ => return None,
    })
}
